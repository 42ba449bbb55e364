import { guardHistory } from '@/components/browser/history';

// Next runs this file before any page's code.

// Zod would otherwise try eval, which the pages' policy forbids.
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });
guardHistory();
