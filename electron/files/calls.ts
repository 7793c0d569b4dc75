import * as z from 'zod';
import { CHOOSE_MODES } from '@shared/hosts/desktop-bridge';
import type { ServiceCalls, ServiceInput, ServiceOutput } from '@shared/hosts/service-protocol';
import type { Project } from '@shared/project/project';

export type Calls = {
  [Name in keyof ServiceCalls]: (input: ServiceInput<Name>) => Promise<ServiceOutput<Name>>;
};

const path = z.string();
const id = z.string();
// `saveProject` validates it, with a better message.
const project = z.custom<Project>((value) => typeof value === 'object' && value !== null);

export const CALL_INPUTS: { [Name in keyof ServiceCalls]: z.ZodType<ServiceInput<Name>> } = {
  startup: z.object({}),
  stat: z.object({ paths: z.array(path) }),
  list: z.object({ path }),
  realPath: z.object({ path }),
  mayWrite: z.object({ path }),
  locate: z.object({ from: path, reference: z.string() }),
  open: z.object({ path }),
  save: z.object({ path, project, replaces: z.string().optional() }),
  remember: z.object({ path }),
  prefer: z.object({ key: z.string(), value: z.json() }),
  autosave: z.object({ id, name: z.string(), path: path.optional(), project }),
  recover: z.object({ id }),
  discard: z.object({ id }),
  discardOwn: z.object({ path }),
  forgetFolder: z.object({ path }),
  cacheIsOn: z.object({}),
  cacheUsage: z.object({}),
  clearCache: z.object({}),
  browse: z.object({ path }),
  lookUp: z.object({ folder: path, text: z.string() }),
  choose: z.object({ paths: z.array(path), mode: z.enum(CHOOSE_MODES) }),
};
