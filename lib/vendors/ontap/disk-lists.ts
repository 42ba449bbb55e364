import { conflict, refuse } from '@/engine/core/refusal';
import { GB } from '@/engine/core/units';
import type { DriveType } from '@/engine/systems/ontap/terms';
import type { Arguments } from '../command-line/arguments';
import type { OntapLab } from './cluster';
import { isPattern, matchesQuery } from './query';

const SIZE_TOLERANCE = 0.2;

/** A pattern or a range, such as `2.0.0..2.0.4`, stands for the spares that it matches. */
export function diskList(given: Arguments, option: string, lab: OntapLab): string[] | undefined {
  return given.list(option)?.flatMap((item) => {
    if (!isPattern(item)) return item;
    const spares = lab
      .view('drives')
      .filter(
        ({ id, usage }) =>
          usage === 'spare' && matchesQuery(item, [id], { name: option, isExact: true }),
      );
    return spares.length > 0
      ? spares.map(({ id }) => id)
      : refuse(conflict('no_spares', `No spare disk matches "${item}".`));
  });
}

/** The size on the label of the spares whose usable size is nearest. */
export function labelSizeFor(
  lab: OntapLab,
  usableBytes: number | undefined,
  types: readonly DriveType[],
): number | undefined {
  if (usableBytes === undefined) return undefined;
  const gap = (disk: { usableBytes: number }): number =>
    Math.abs(disk.usableBytes / usableBytes - 1);
  const nearest = lab
    .view('drives')
    .filter(
      (disk) =>
        disk.usage === 'spare' && types.includes(disk.driveType) && gap(disk) <= SIZE_TOLERANCE,
    )
    .sort((a, b) => gap(a) - gap(b))
    .at(0);
  const detail = `No spare ${types.join(' or ')} disk has a usable size within 20% of ${Math.round(usableBytes / GB)} GB.`;
  return nearest?.driveSizeGB ?? refuse(conflict('no_spares', detail));
}
