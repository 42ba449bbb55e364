import type { SystemId } from '@/lib/protocol/systems';
import { onefsVendor } from './onefs';
import { ontapVendor } from './ontap';
import { unityVendor } from './unity';
import type { Vendor } from './vendor';
import { vnxVendor } from './vnx2';
import { vspVendor } from './vsp';

const VENDORS: Record<SystemId, Vendor> = {
  unity: unityVendor,
  vnx2: vnxVendor,
  ontap: ontapVendor,
  onefs: onefsVendor,
  vsp: vspVendor,
};

export function vendorOf(system: string): Vendor {
  return VENDORS[system as SystemId];
}
