import type { SystemId } from '@/lib/client/systems';
import { unityVendor } from './unity';
import type { Vendor } from './vendor';

const VENDORS: Record<SystemId, Vendor> = { unity: unityVendor };

export function vendorOf(system: string): Vendor {
  return VENDORS[system as SystemId];
}
