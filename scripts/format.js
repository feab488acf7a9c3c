import { clangFormat } from './lib/lint.js';
import { tool } from './lib/run.js';
import { installPackages } from './lib/setup.js';

installPackages();
clangFormat('-i');
tool('biome', 'check', '--write');
