<script setup lang="ts">
import 'picture-filter';
import 'picture-filter/vue';
import { ref } from 'vue';

const radius = ref(2);
const shown = ref(true);
const log = ref('');
const note = (line: string) => (log.value += `${line}\n`);
</script>

<template>
  <input v-model="radius" type="number" aria-label="Radius" />
  <input v-model="shown" type="checkbox" aria-label="Show" />
  <picture-filter
    v-if="shown"
    src="/photo.png"
    alt="A photo"
    effect="blur"
    :radius="radius"
    @picture-progress="note(`progress ${$event.detail.phase}`)"
    @picture-loaded="note(`loaded ${$event.detail.width}`)"
    @modified-picture-loaded="note(`filtered ${$event.detail.width}`)"
    @picture-error="note(`error ${$event.detail.error.code}`)"
  />
  <pre>{{ log }}</pre>
</template>
