import { bitsPanel } from './bits/panel.js';
import { endianPanel } from './endian/panel.js';
import { filePanel } from './file/panel.js';
import { kimPanel } from './kim/panel.js';
import { speedPanel } from './speed/panel.js';
import { tabs } from './ui/tabs.js';

document.querySelector('main')?.replaceChildren(
  ...tabs([
    { id: 'kim', title: 'Kim', build: kimPanel },
    { id: 'endian', title: 'Endian', build: endianPanel },
    { id: 'bits', title: 'Bits', build: bitsPanel },
    { id: 'file', title: 'File', build: filePanel },
    { id: 'speed', title: 'Speed', build: speedPanel },
  ]),
);
