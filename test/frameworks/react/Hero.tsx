export function Hero() {
  return (
    <picture-filter effect="invert" preview>
      <img src="/red.png" alt="A photo" width={600} height={300} />
    </picture-filter>
  );
}
