import { describe, expect, it } from 'vitest';
import { GIB, records, startUnity, unityError } from '../support/clients';
import { FLASH, TIERED } from '../support/labs';

describe('FAST Cache', () => {
  it('is run entirely by REST', async () => {
    const { rest, lab } = await startUnity();
    const cache = () => rest.one('fastCache/0', 'numberOfDisks,sizeTotal,sizeFree,raidGroups.id');
    expect(await cache()).toEqual({ id: '0', numberOfDisks: 0, sizeTotal: 0, sizeFree: 0 });
    const { configurations } = await rest.act('fastCache/0', 'getConfigurations');
    expect(configurations).toMatchObject([
      { disksTotal: 2, diskGroupConfigurations: [{ diskGroup: FLASH }] },
      { disksTotal: 4 },
    ]);
    expect(
      await rest.post('instances/fastCache/0/action/enable', {
        diskgroup: FLASH,
        numberOfDisks: 3,
      }),
    ).toMatchObject(unityError(422, 0x6799422, 'pairs'));

    await rest.act('fastCache/0', 'enable', {
      diskgroup: FLASH,
      numberOfDisks: 2,
      enableOnAllPools: true,
    });
    expect(await rest.one('pool/pool_1', 'isFASTCacheEnabled')).toMatchObject({
      isFASTCacheEnabled: true,
    });
    await rest.act('fastCache/0', 'modify', { addDiskGroups: [FLASH], addDiskGroupNumDisks: [2] });
    await lab.run({ advance: '2h' });
    const { usedPages, sizeBytes } = await lab.view('fast-cache');
    expect(usedPages).toBeGreaterThan(0);
    expect(await cache()).toEqual({
      id: '0',
      numberOfDisks: 4,
      sizeTotal: sizeBytes,
      sizeFree: sizeBytes - usedPages * 65536,
      raidGroups: [{ id: 'rg_2' }, { id: 'rg_3' }],
    });

    await rest.act('fastCache/0', 'modify', { removeRaidGroups: ['rg_2'] });
    expect(await cache()).toMatchObject({ numberOfDisks: 2, raidGroups: [{ id: 'rg_3' }] });
    await rest.act('fastCache/0', 'disable');
    expect((await lab.view('fast-cache')).state).toBe('none');
  });

  it('is run entirely by UEMCLI', async () => {
    const { run, cli, lab } = await startUnity();
    const usesCache = async () => (await lab.view('pools')).items[0].useFastCache;
    await run('/stor/config/fastcache create -diskGroup dg_2 -drivesNumber 2');
    expect(await usesCache()).toBe(false);
    await run('/stor/config/pool -name Main set -fastCacheEnabled yes');
    expect(await usesCache()).toBe(true);
    await run('/stor/config/fastcache extend -diskGroup dg_2 -drivesNumber 2');
    expect(records(await run('/stor/config/fastcache show'))).toMatchObject([
      { Drives: '4 x 400.0G SAS Flash 2', 'RAID level': '1', 'Health state': 'OK (5)' },
    ]);
    await run('/stor/config/fastcache shrink -so rg_3');
    expect(records(await run('/stor/config/fastcache/so show'))).toMatchObject([
      { ID: 'rg_2', 'Device state': 'OK' },
    ]);
    expect((await cli('/stor/config/fastcache shrink -so rg_2')).output).toContain(
      'must keep two drives',
    );
    await run('/stor/config/fastcache delete');
    expect((await lab.view('fast-cache')).state).toBe('none');
  });
});

describe('FAST VP', () => {
  it('is run entirely by REST', async () => {
    const { rest, lab } = await startUnity(TIERED);
    const pool = async () => (await rest.one('pool/pool_1', 'poolFastVP')).poolFastVP;
    const settings = {
      relocationRate: 3,
      scheduleDays: [1, 2],
      scheduleStartTime: '22:00:00.000',
      scheduleEndTime: '06:30:00.000',
    };
    await rest.act('fastVP/0', 'modify', {
      ...settings,
      scheduleEndTime: '06:30:59',
      isPaused: true,
    });
    expect(await rest.one('fastVP/0', `status,sizeMovingDown,${Object.keys(settings)}`)).toEqual({
      id: '0',
      status: 2,
      sizeMovingDown: 200 * GIB,
      ...settings,
    });
    expect((await lab.view('fast-vp')).schedule).toMatchObject({
      days: ['monday', 'sunday'],
      endTime: '06:30',
    });
    expect((await rest.post('instances/pool/pool_1/action/startRelocation')).status).toBe(409);

    await rest.act('fastVP/0', 'modify', { isPaused: false });
    await rest.act('pool/pool_1', 'startRelocation', { relocationRate: 1, endTime: '12:00:00' });
    await lab.run({ advance: '5m' });
    expect(await pool()).toMatchObject({
      status: 3,
      type: 1,
      relocationRate: 1,
      percentComplete: 35,
      lastStartTime: '2026-01-05T10:00:00.000Z',
    });
    await rest.act('pool/pool_1', 'stopRelocation');
    await rest.act('pool/pool_1', 'modify', { isFASTVpScheduleEnabled: false });
    expect(await pool()).toMatchObject({ status: 6, isScheduleEnabled: false });
  });

  it('is run entirely by UEMCLI', async () => {
    const { run, lab } = await startUnity(TIERED);
    await run(
      '/stor/config/fastvp set -days Mon,fri -at 9:30 -until 11:00 -rate low -schedEnabled yes -paused yes',
    );
    expect(records(await run('/stor/config/fastvp show'))).toMatchObject([
      {
        Paused: 'yes',
        Frequency: 'Every Mon, Fri at 09:30 until 11:00',
        Rate: 'Low',
        'Data to move down': '214748364800 (200.0G)',
        'Estimated scheduled relocation time': '1h 25m',
      },
    ]);
    await run('/stor/config/pool/fastvp -poolName Gold set -schedEnabled no');
    await run('/stor/config/fastvp set -paused no');
    await run('/stor/config/pool/fastvp -pool pool_1 start -rate high -endTime 10:05');
    expect(records(await run('/stor/config/pool/fastvp -pool pool_1 show'))).toMatchObject([
      { Status: 'Active', 'Relocation type': 'Manual', 'End time': '2026-01-05 10:05:00' },
    ]);
    await run('/stor/config/pool/fastvp -pool pool_1 stop');
    await run('/stor/config/pool/fastvp -pool pool_1 start');
    await lab.run({ advance: '2h' });
    expect(
      records(await run('/stor/prov/luns/lun -name logs show -detail'))[0]['FAST VP distribution'],
    ).toBe('Extreme Performance: 0%, Performance: 100%, Capacity: 0%');
  });
});
