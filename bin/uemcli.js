#!/usr/bin/env node
import '../dist/uemcli.js';
