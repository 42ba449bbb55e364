name: onefs-empty
title: Empty OneFS
description: Four H500 nodes in one pool, whose SSDs hold metadata and are not yet L3 cache, and one idle directory.
system: onefs
model: H500
start: 2026-01-05T09:00:00Z
setup:
  - { type: settings.modify, l3ByDefault: false }
  - { type: nodes.add, count: 4 }
  - { type: settings.modify, l3ByDefault: true }
  - { type: dataset.create, path: /ifs/data, sizeGB: 2048, fileSizeKB: 256 }
