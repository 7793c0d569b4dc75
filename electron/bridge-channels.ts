/** The IPC channels between the preload and the main process. */
export const CHANNELS = {
  choose: 'veneer:choose',
  grantDrop: 'veneer:grant-drop',
  setMenus: 'veneer:set-menus',
  setDocument: 'veneer:set-document',
  close: 'veneer:close',
  listening: 'veneer:listening',
  command: 'veneer:command',
  open: 'veneer:open',
  saveAndClose: 'veneer:save-and-close',
  saving: 'veneer:saving',
  copyText: 'veneer:copy-text',
} as const;

/** The answer to a request for paths. Electron would put its own words in front of a thrown error's message. */
export type Outcome = { paths: string[] } | { failure: string };
