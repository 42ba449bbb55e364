name: unity-vsa
title: UnityVSA
description: A virtual appliance with six virtual drives that have no tier yet. It has FAST VP, but no FAST Cache.
system: unity
model: UnityVSA
setup:
  - { type: virtualDrives.add, backing: Flash, sizeGB: 200, count: 2 }
  - { type: virtualDrives.add, backing: SAS, sizeGB: 1000, count: 2 }
  - { type: virtualDrives.add, backing: NL-SAS, sizeGB: 4000, count: 2 }
