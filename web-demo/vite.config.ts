export default {
  base: './',
  build: { modulePreload: false },
  worker: { format: 'es' },
};
