// FBX has one set of Phong properties, which each program fills in its own way, and vendor properties beside them.
import { gray, times, type Color } from '../../../math/color';
import { clamp, saturate } from '../../../math/scalar';
import { emptyMaterial, type ModelMaterial } from '../model';
import type { FbxProgram, FbxScene } from './fbx-scene';
import { child, scalarOf, textOf, vectorOf, type FbxProperties } from './node';
import type { FbxObject } from './objects';
import { embeddedImages, mapsOf, plainName, type FbxMap } from './textures';

type FbxMaterial = Omit<ModelMaterial, 'maps'> & { maps: FbxMap[] };

export function readMaterials({ root, objects, models, program, slotOfMaterial }: FbxScene): ModelMaterial[] {
  const scope = {
    contents: embeddedImages(objects),
    secondUvNames: new Set(models.flatMap(({ geometry }) => geometry.secondUvName || [])),
    isFromBlender: program === 'blender',
  };
  // Up to 2.79, Blender's materials were Phong's.
  const isPrincipled =
    program === 'blender' &&
    !/\b2\.[4-7]\d/.test(textOf(child(root, 'FBXHeaderExtension'), 'Creator').split(' - ')[1] ?? '');
  return [...slotOfMaterial].map(([object, slot]) => {
    const material: FbxMaterial = { ...emptyMaterial(slot), maps: mapsOf(object, scope) };
    const vendor = new Map(
      [...object.properties].flatMap(([name, values]) =>
        /^(Maya|3dsMax)\|/.test(name) ? [[plainName(name), values]] : [],
      ),
    );
    if (vendor.has('basecolor')) readVendorShader(material, vendor);
    else if (isPrincipled) readPrincipled(material, object.properties);
    else readPhong(material, object, program);
    // These programs show vertex colors only through nodes that FBX does not carry. ZBrush and scanners mean them.
    if (program !== 'other') material.shading.vertexColors = false;
    return { ...material, maps: material.maps.map(({ property: _, ...map }) => map) };
  });
}

const positive = (color: Color | undefined, factor = 1): Color | undefined =>
  color?.map((value) => Math.max(value * factor, 0)) as Color | undefined;

function colorOf(properties: FbxProperties, name: string): Color | undefined {
  return positive(vectorOf(properties, `${name}Color`), scalarOf(properties, `${name}Factor`));
}

function setGlowAndOpacity({ constants, shading }: FbxMaterial, glow: Color | undefined, opacity = 1): void {
  if (glow?.some(Boolean)) constants.glow = glow;
  // Nobody exports an invisible material, but some exporters write 0 for opaque.
  if (opacity > 0 && opacity < 1) shading.opacity = opacity;
}

/** Maya's Lambert, Phong and Blinn, 3ds Max's Standard material, and whatever else fills in FBX's own properties. */
function readPhong(material: FbxMaterial, { properties, node }: FbxObject, program: FbxProgram): void {
  const { constants, shading, maps } = material;
  constants.diffuse = colorOf(properties, 'Diffuse');
  const isAutodesk = program === 'maya' || program === 'max';
  const glossMap = maps.find(({ channel }) => channel === 'gloss');
  if (!glossMap)
    shading.specular = /lambert/i.test(textOf(node, 'ShadingModel'))
      ? gray(0)
      : colorOf(properties, 'Specular');
  else if (isAutodesk) {
    // A map takes the place of the color or of the factor, and the other still multiplies it. 0 is 3ds Max's default.
    const other =
      glossMap.property === 'specularfactor'
        ? positive(vectorOf(properties, 'SpecularColor'))
        : positive(gray(1), scalarOf(properties, 'SpecularFactor'));
    if (other?.some(Boolean)) shading.specular = other;
  }
  // Maya's cosine power is Phong's exponent, which is a quarter of Blinn-Phong's for the same highlight.
  const exponent = scalarOf(properties, 'ShininessExponent');
  if (exponent !== undefined) shading.exponent = clamp((program === 'maya' ? 4 : 1) * exponent, 1, 100000);

  // Maya keeps transparency in the color with a factor of 1, and 3ds Max in the factor with a white color.
  const [red, green, blue] = (isAutodesk && vectorOf(properties, 'TransparentColor')) || gray(0);
  const transparency = ((red + green + blue) / 3) * (scalarOf(properties, 'TransparencyFactor') ?? 0);
  setGlowAndOpacity(
    material,
    colorOf(properties, 'Emissive'),
    scalarOf(properties, 'Opacity') ?? 1 - transparency,
  );

  for (const map of maps) {
    // White is glossy there, though artists also use the slot to carry a roughness map.
    if (isAutodesk && map.property.startsWith('shininess'))
      map.invert = !/rough/i.test(map.image.reference.replace(/.*[\\/]/, ''));
    if (program === 'maya' && map.property === 'transparentcolor')
      map.invert = !/opacity|alpha/i.test(map.image.reference.replace(/.*[\\/]/, ''));
  }
}

/** The inverse of what Blender's exporter does to the Principled BSDF. */
function readPrincipled(material: FbxMaterial, properties: FbxProperties): void {
  const { constants, shading, maps } = material;
  const scalar = (name: string, fallback: number): number =>
    Math.max(scalarOf(properties, name) ?? fallback, 0);
  shading.model = 'microfacet';
  constants.diffuse = colorOf(properties, 'Diffuse');
  constants.roughness = saturate(1 - Math.sqrt(scalar('Shininess', scalar('ShininessExponent', 25))) / 10);
  if (scalar('ReflectionFactor', 0) > 0) constants.metallic = saturate(scalar('ReflectionFactor', 0));
  // The factor is half of Specular, whose 0.5 is the usual reflectance of 4%.
  if (scalar('SpecularFactor', 0.25) !== 0.25)
    constants.gloss = gray(4 * saturate(scalar('SpecularFactor', 0.25)));
  setGlowAndOpacity(material, colorOf(properties, 'Emissive'), scalarOf(properties, 'Opacity'));
  for (const map of maps) {
    if (map.channel === 'environment') Object.assign(map, { channel: 'metallic', ambiguous: false });
    if (map.channel === 'gloss') Object.assign(map, { strength: 2, colorSpace: 'linear' });
    if (map.channel === 'normal') map.strength = scalar('BumpFactor', 1);
    if (map.channel === 'glow') map.strength = scalar('EmissiveFactor', 1);
  }
}

/** Stingray PBS, Standard Surface and OpenPBR from Maya; Physical, OpenPBR and the two PBR materials from 3ds Max. */
function readVendorShader(material: FbxMaterial, vendor: FbxProperties): void {
  const { constants, shading } = material;
  const scalar = (...names: string[]): number | undefined =>
    names.map((name) => scalarOf(vendor, name)).find((value) => value !== undefined);
  const color = (...names: string[]): Color | undefined =>
    names.map((name) => vectorOf(vendor, name)).find(Boolean);
  shading.model = 'microfacet';
  // A map that is switched off stays connected.
  material.maps = material.maps.filter(
    ({ property }) => scalar(`use${property}map`, `${property}mapon`) !== 0,
  );

  const isGlossiness =
    scalar('roughnessinv') === 1 || (scalar('useglossiness') ?? (vendor.has('glossiness') ? 1 : 2)) === 1;
  const roughness = scalar('roughness', 'specularroughness', 'glossiness');
  const metallic = scalar('metallic', 'metalness', 'basemetalness');
  constants.diffuse = positive(color('basecolor'), scalar('base', 'baseweight'));
  if (roughness !== undefined) constants.roughness = saturate(isGlossiness ? 1 - roughness : roughness);
  if (metallic) constants.metallic = saturate(metallic);
  if (metallic === undefined && color('specular')) {
    material.workflow = 'specular';
    constants.gloss = positive(color('specular'));
  }
  // OpenPBR gives a luminance in nits, of which 1,000 is its default for a light that is on.
  const luminance = scalar('emissionluminance');
  const emission =
    scalar('emissiveintensity', 'emission', 'emissionweight') ??
    (luminance === undefined ? 1 : luminance / 1000);
  const glow = color('emissive', 'emissioncolor', 'emitcolor');
  const opacity = scalar('opacity', 'geometryopacity') ?? 1 - (scalar('transparency') ?? 0);
  setGlowAndOpacity(material, glow && positive(times(glow, emission)), opacity);

  const [scaleU = 1, scaleV = 1] = (vendor.get('uvscale') ?? []).map(Number).filter(Number.isFinite);
  const [offsetU = 0, offsetV = 0] = (vendor.get('uvoffset') ?? []).map(Number).filter(Number.isFinite);
  for (const map of material.maps) {
    if (map.channel === 'roughness') map.invert = isGlossiness;
    if (map.channel === 'glow' && emission > 0) map.strength = emission;
    if (scaleU !== 1 || scaleV !== 1 || offsetU !== 0 || offsetV !== 0)
      map.transform = [scaleU, 0, 0, scaleV, offsetU, offsetV];
  }
}
