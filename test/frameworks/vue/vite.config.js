import vue from '@vitejs/plugin-vue';

const compilerOptions = { isCustomElement: (tag) => tag.includes('-') };

export default { plugins: [vue({ template: { compilerOptions } })] };
