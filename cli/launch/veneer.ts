#!/usr/bin/env node
import { loadChunk } from './load-chunk';
import { setV8Flags } from './v8-flags';

setV8Flags();
loadChunk('./main.js');
