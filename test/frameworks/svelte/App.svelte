<script>
  import 'picture-filter';

  let radius = $state(2);
  let shown = $state(true);
  let log = $state('');
  const note = (line) => (log += `${line}\n`);
</script>

<input type="number" aria-label="Radius" bind:value={radius} />
<input type="checkbox" aria-label="Show" bind:checked={shown} />
{#if shown}
  <picture-filter
    src="/photo.png"
    alt="A photo"
    effect="blur"
    {radius}
    onpicture-progress={({ detail }) => note(`progress ${detail.phase}`)}
    onpicture-loaded={({ detail }) => note(`loaded ${detail.width}`)}
    onmodified-picture-loaded={({ detail }) => note(`filtered ${detail.width}`)}
    onpicture-error={({ detail }) => note(`error ${detail.error.code}`)}
  ></picture-filter>
{/if}
<pre>{log}</pre>
