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
  closing: 'veneer:closing',
} as const;
