import { byId } from './elements.js';

/** Calls back with the files that the user picks, or drops anywhere on the page. */
export function watchFiles(onFiles: (files: File[]) => void): void {
  const picker = byId<HTMLInputElement>('files');
  const take = (files: FileList | null | undefined) => files?.length && onFiles([...files]);
  byId('open').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    take(picker.files);
    picker.value = '';
  });
  addEventListener('dragover', (event) => {
    event.preventDefault();
    byId('drop').hidden = !event.dataTransfer?.types.includes('Files');
  });
  addEventListener('dragleave', () => (byId('drop').hidden = true));
  addEventListener('drop', (event) => {
    event.preventDefault();
    byId('drop').hidden = true;
    take(event.dataTransfer?.files);
  });
}

/** Offers text to the user as a file. */
export function offerFile(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
