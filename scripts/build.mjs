import { ensureBuilt, forgetBuild } from './parts.mjs';

forgetBuild();
await ensureBuilt();
