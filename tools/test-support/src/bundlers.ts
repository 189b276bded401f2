export { build as esbuild } from 'esbuild';
export { build as vite } from 'vite';
