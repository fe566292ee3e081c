// The package brings no types.
declare module 'color-name' {
  /** The levels of red, green and blue for each of CSS's named colours. */
  const colours: Readonly<Record<string, readonly [number, number, number]>>;
  export default colours;
}
