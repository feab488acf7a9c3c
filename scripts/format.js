import { cppFiles } from './lib/lint.js';
import { run, tool } from './lib/run.js';
import { installPackages, installSystemTools } from './lib/setup.js';

installSystemTools(['clang-format']);
installPackages();
run('clang-format', ['-i', ...cppFiles()]);
tool('biome', 'check', '--write');
