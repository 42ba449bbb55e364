import type { Named } from '../../core/objects';
import { driveKindKey, type Drive, type DriveKind } from '../../drives/drive';
import { isVirtualKind } from './catalogue';

export interface Enclosure extends Named {
  /** 25 slots take 2.5-inch drives, and 15 take 3.5-inch NL-SAS. */
  slots: 25 | 15;
}

interface Hardware {
  enclosures: Enclosure[];
  drives: Drive[];
}

const BUS_COUNT = 2;

/** Fills the first free slots that fit, adding enclosures as needed. */
export function installDrives(hardware: Hardware, kind: DriveKind, count: number): Drive[] {
  const { enclosures, drives } = hardware;
  if (enclosures.length === 0) enclosures.push({ id: 'dpe', name: 'DPE', slots: 25 });
  const isVirtual = isVirtualKind(kind);
  const slots = kind.tier === 'capacity' && !isVirtual ? 15 : 25;
  const usedSlots = ({ id }: Enclosure): number =>
    drives.filter((drive) => drive.enclosureId === id).length;

  const installed: Drive[] = [];
  while (installed.length < count) {
    const enclosure =
      enclosures.find((candidate) => candidate.slots === slots && usedSlots(candidate) < slots) ??
      addEnclosure(enclosures, slots);
    for (let slot = usedSlots(enclosure); slot < slots && installed.length < count; slot++) {
      const drive: Drive = {
        id: isVirtual ? `vdisk_${slot + 1}` : `${enclosure.id}_disk_${slot}`,
        name: isVirtual ? `Virtual Disk ${slot + 1}` : `${enclosure.name} Disk ${slot}`,
        enclosureId: enclosure.id,
        slot,
        kind: driveKindKey(kind),
        usage: 'free',
      };
      drives.push(drive);
      installed.push(drive);
    }
  }
  return installed;
}

/** The DPE is enclosure 0 of bus 0; the rest alternate between the buses. */
function addEnclosure(enclosures: Enclosure[], slots: Enclosure['slots']): Enclosure {
  const bus = enclosures.length % BUS_COUNT;
  const position = Math.floor(enclosures.length / BUS_COUNT);
  const enclosure = { id: `dae_${bus}_${position}`, name: `DAE ${bus} ${position}`, slots };
  enclosures.push(enclosure);
  return enclosure;
}
