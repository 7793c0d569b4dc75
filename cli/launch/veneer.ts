#!/usr/bin/env node
// Node's own bytecode for these holds only until a flag changes.
import 'node:child_process';
import 'node:crypto';
import 'node:fs/promises';
import 'node:os';
import 'node:worker_threads';
import 'node:zlib';
import { loadChunk } from './load-chunk';
import { setV8Flags } from './v8-flags';

setV8Flags();
loadChunk('./main.js');
