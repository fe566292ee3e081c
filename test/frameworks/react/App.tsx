import 'picture-filter';
import 'picture-filter/react';
import { useState } from 'react';

export function App() {
  const [radius, setRadius] = useState('2');
  const [shown, setShown] = useState(true);
  const [log, setLog] = useState('');
  const note = (line: string) => setLog((before) => `${before}${line}\n`);

  return (
    <>
      <input type="number" aria-label="Radius" value={radius} onChange={({ target }) => setRadius(target.value)} />
      <input type="checkbox" aria-label="Show" checked={shown} onChange={({ target }) => setShown(target.checked)} />
      {shown && (
        <picture-filter
          src="/photo.png"
          alt="A photo"
          effect="blur"
          radius={radius}
          onpicture-progress={({ detail }) => note(`progress ${detail.phase}`)}
          onpicture-loaded={({ detail }) => note(`loaded ${detail.width}`)}
          onmodified-picture-loaded={({ detail }) => note(`filtered ${detail.width}`)}
          onpicture-error={({ detail }) => note(`error ${detail.error.code}`)}
        />
      )}
      <pre>{log}</pre>
    </>
  );
}
