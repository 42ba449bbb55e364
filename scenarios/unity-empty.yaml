name: unity-empty
title: Empty Unity
description: A licensed Unity 500 with free flash, SAS and NL-SAS drives, and no pools.
system: unity
model: Unity 500
start: 2026-01-05T09:00:00Z
drives:
  - { driveType: SAS Flash 2, driveSizeGB: 400, count: 20 }
  - { driveType: SAS, driveSizeGB: 1200, count: 30 }
  - { driveType: NL-SAS, driveSizeGB: 4000, count: 24 }
setupByModel:
  Unity 550F:
    - { type: drives.add, driveType: SAS Flash 2, driveSizeGB: 400, count: 20 }
    - { type: drives.add, driveType: SAS Flash 4, driveSizeGB: 3840, count: 15 }
  UnityVSA:
    - { type: virtualDrives.add, backing: Flash, sizeGB: 200, count: 2 }
    - { type: virtualDrives.add, backing: SAS, sizeGB: 1000, count: 2 }
    - { type: virtualDrives.add, backing: NL-SAS, sizeGB: 4000, count: 2 }
