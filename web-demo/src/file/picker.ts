import { el, newId } from '../ui/dom.js';

function onFileDropped(open: (file: File) => void, zone: HTMLElement): void {
  const accepts = (event: DragEvent) =>
    zone.checkVisibility?.() !== false && event.dataTransfer?.types.includes('Files');
  addEventListener('dragover', (event) => {
    if (!accepts(event)) return;
    event.preventDefault();
    zone.classList.add('dragging');
  });
  addEventListener('dragleave', () => zone.classList.remove('dragging'));
  addEventListener('drop', (event) => {
    if (!accepts(event)) return;
    event.preventDefault();
    zone.classList.remove('dragging');
    const dropped = event.dataTransfer?.files[0];
    if (dropped) open(dropped);
  });
}

/** Where a file is chosen or dropped. */
export function picker(open: (file: File) => void, caption: HTMLElement): HTMLElement {
  const input = el('input', { type: 'file', id: newId() });
  input.addEventListener('change', () => {
    if (input.files?.[0]) open(input.files[0]);
    // Otherwise choosing the same file again, once it is mended, would do nothing.
    input.value = '';
  });
  const zone = el(
    'div',
    { class: 'drop' },
    input,
    el('label', { for: input.id }, 'Choose a file, or drop one here'),
    caption,
  );
  onFileDropped(open, zone);
  return zone;
}
