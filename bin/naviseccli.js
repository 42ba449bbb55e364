#!/usr/bin/env node
import '../dist/naviseccli.js';
