import type { DesktopBridge } from '@shared/hosts/desktop-bridge';
import { connectToService } from './service-client';

/** Undefined in a browser. */
export const desktop = (window as { desktop?: DesktopBridge }).desktop;

export const token = new URLSearchParams(location.search).get('token') ?? '';

export const service = connectToService(token);

export const startup = await service.call('startup', {});

export const isMac = navigator.userAgent.includes('Mac');
