import { startEngineEarly } from './engine/start-engine-worker';

startEngineEarly();
void import('./main');
