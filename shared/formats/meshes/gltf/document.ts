import { Logger, WebIO, type Document, type GLTF, type JSONDocument } from '@gltf-transform/core';
import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  EXTTextureWebP,
  KHRDracoMeshCompression,
  KHRMaterialsAnisotropy,
  KHRMaterialsClearcoat,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsIOR,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsSheen,
  KHRMaterialsSpecular,
  KHRMaterialsTransmission,
  KHRMaterialsUnlit,
  KHRMeshQuantization,
  KHRTextureBasisu,
  KHRTextureTransform,
} from '@gltf-transform/extensions';
import { VeneerError, type Problem } from '../../../problems/problem';
import type { GltfJson } from './layout';

const EXTENSIONS = [
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  EXTTextureWebP,
  KHRDracoMeshCompression,
  KHRMaterialsAnisotropy,
  KHRMaterialsClearcoat,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsIOR,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsSheen,
  KHRMaterialsSpecular,
  KHRMaterialsTransmission,
  KHRMaterialsUnlit,
  KHRMeshQuantization,
  KHRTextureBasisu,
  KHRTextureTransform,
];

const isRead = (name: string): boolean => EXTENSIONS.some(({ EXTENSION_NAME }) => EXTENSION_NAME === name);

let draco: Promise<unknown> | undefined;

/** Every resource is passed in, so the library fetches nothing. Its textures are the file's images, in order. */
export async function readDocument(
  json: GLTF.IGLTF,
  layout: GltfJson,
  buffers: Uint8Array[],
): Promise<Document> {
  const needed = layout.extensionsRequired.find(
    (name) => !isRead(name) && !/_(materials|lights)_/.test(name),
  );
  if (needed) {
    throw new VeneerError('unsupported-format', `it needs the glTF extension ${needed}; export it without`);
  }
  const extensionsUsed = [...layout.extensionsUsed, ...layout.extensionsRequired].filter(isRead);
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(EXTENSIONS);
  if (extensionsUsed.includes('KHR_draco_mesh_compression')) {
    io.registerDependencies({ 'draco3d.decoder': await (draco ??= loadDraco()) });
  }
  if (extensionsUsed.includes('EXT_meshopt_compression')) {
    const { MeshoptDecoder } = await import('meshoptimizer/decoder');
    await MeshoptDecoder.ready;
    io.registerDependencies({ 'meshopt.decoder': MeshoptDecoder });
  }
  const resources = Object.fromEntries([...buffers.entries(), ['image', new Uint8Array()]]);
  return io.readJSON({
    json: {
      ...json,
      asset: { version: '2.0' },
      extensionsUsed,
      extensionsRequired: [],
      animations: [],
      buffers: buffers.map(({ length }, index) => ({ uri: String(index), byteLength: length })),
      images: layout.images.map(() => ({ uri: 'image' })),
    },
    resources: resources as JSONDocument['resources'],
  });
}

async function loadDraco(): Promise<unknown> {
  const { default: createDecoder } = await import('draco3dgltf/draco_decoder_gltf_nodejs.js');
  const { default: wasmBinary } = await import('draco3dgltf/draco_decoder_gltf.wasm?bytes');
  return createDecoder({ wasmBinary, locateFile: () => '', printErr() {} });
}

/** Names the parts of the materials that Veneer has no channel for, and that would show. */
export function ignoredExtensions({ extensionsUsed }: GltfJson, name: string): Problem[] {
  const ignored = extensionsUsed.filter(
    (extension) => /_materials_(?!variants)/.test(extension) && !isRead(extension),
  );
  const message = `${name} uses ${ignored.join(', ')}, which Veneer does not show; only an export with the gltf preset keeps that, and no atlas does.`;
  return ignored.length > 0 ? [{ code: 'ignored-extension', message }] : [];
}
