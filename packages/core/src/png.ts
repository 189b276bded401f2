// An entry apart, so that only programs that meet a PNG load an inflater. Not public API.
export { decodePng } from './png/decode.ts';
export { type Png, readPng } from './png/read.ts';
