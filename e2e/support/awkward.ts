/** A formula, markup and both quotes, within the shortest name that any system allows. */
export const AWKWARD = `=1+<img src=x onerror='f("")'>`;

/** For each system's demo: an object that can bear such text, and the page that lists it. */
export const AWKWARD_OBJECTS: Record<
  string,
  { command: { type: string }; field: string; page: string }
> = {
  unity: {
    command: { type: 'lun.create', pool: 'General', sizeGB: 10 },
    field: 'name',
    page: 'block',
  },
  vnx2: {
    command: { type: 'lun.create', pool: 'General', sizeGB: 10 },
    field: 'name',
    page: 'luns',
  },
  ontap: {
    command: { type: 'volume.modify', volume: 'vol1' },
    field: 'comment',
    page: 'volumes?dialog=properties&id=volume-1',
  },
  onefs: {
    command: { type: 'policy.create', name: 'Odd', filter: [[{ type: 'path', value: '/ifs/a' }]] },
    field: 'description',
    page: 'smartpools/policies?dialog=properties&id=policy-4',
  },
  vsp: {
    command: { type: 'ldev.create', parityGroup: '1-1', sizeGB: 10 },
    field: 'label',
    page: 'ldevs',
  },
};
