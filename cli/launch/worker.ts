import { loadChunk } from './load-chunk';

loadChunk('./serve.js');
