format: 1
name: fixture
title: Format fixture
description: Uses every field of the first scenario format.
system: unity
model: Unity 300
seed: 7
sampling: 4096
start: 2026-03-02T15:00:00-05:00
timeZone: America/New_York
login: false
options: { systemName: fixture, licensed: true, oeVersion: '5.0' }
drives:
  - { driveType: SAS Flash 2, driveSizeGB: 200, count: 8 }
  - { driveType: SAS, driveSizeGB: 600, count: 6 }
setup:
  - type: pool.create
    name: Gold
    tiers:
      - { driveType: SAS Flash 2, driveSizeGB: 200, count: 2, raid: RAID 1/0, width: 1+1 }
      - { driveType: SAS, driveSizeGB: 600, count: 5 }
  - { type: fastCache.create, driveType: SAS Flash 2, driveSizeGB: 200, count: 2 }
  - until: idle
  - { type: host.create, name: server }
  - { type: lun.create, name: db, pool: Gold, sizeGB: 250, thin: false, hosts: [server] }
  - { type: nasServer.create, name: nas, pool: Gold }
  - { type: fileSystem.create, name: files, nasServer: nas, pool: Gold, sizeGB: 20 }
  - { type: snapshot.create, source: db, name: first }
  - advance: 1m
setupByModel:
  UnityVSA: []
workloads:
  - { target: db, profile: oltp, iops: 2000 }
warmUp: 30m
events:
  - after: 2h
    command: { type: fastVp.pause }
