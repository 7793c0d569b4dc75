// Runs Godot's web runtime, which scripts/install-peers.mjs installs, on a pack of the exports.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'pathe';
import { picturesOfPage } from './serve';
import { BACKGROUND, SIDE, type Shot } from './stage';

const PROJECT = `config_version=5
[application]
run/main_scene="res://main.tscn"
[rendering]
renderer/rendering_method="gl_compatibility"
`;

const SCENE = `[gd_scene load_steps=2 format=3]
[ext_resource type="Script" path="res://render.gd" id="1"]
[node name="Main" type="Node"]
script = ExtResource("1")
`;

const PAGE = `<!doctype html><canvas id="canvas" width="8" height="8"></canvas><script src="/godot/index.js"></script>
<script type="module">
  const options = { executable: '/godot/index', mainPack: 'index.pck', canvasResizePolicy: 0 };
  await new Engine({ ...options, canvas, args: ['--audio-driver', 'Dummy'] }).startGame();
</script>`;

const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);

/** Version 2 of Godot's pack format, with no checksums. */
function packOf(files: Record<string, Uint8Array>) {
  const names = Object.keys(files).map((name) => {
    const bytes = Buffer.from(`res://${name}`);
    return Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
  });
  const header = Buffer.concat([
    Buffer.from('GDPC'),
    words(2, 4, 6, 0, 0),
    Buffer.alloc(72),
    words(names.length),
  ]);
  let offset = names.reduce((sum, { length }) => sum + length + 40, header.length);
  const entries = Object.values(files).map(({ length }, index) => {
    offset += length;
    return Buffer.concat([
      words(names[index].length),
      names[index],
      words(offset - length, 0, length, 0),
      Buffer.alloc(20),
    ]);
  });
  return Buffer.concat([header, ...entries, ...Object.values(files)]);
}

export function drawInGodot(exports: string, shots: Shot[]) {
  const godot = resolve('.cache/godot');
  statSync(join(godot, 'index.wasm'));
  const files: Record<string, Uint8Array> = {
    'project.godot': Buffer.from(PROJECT),
    '.godot/global_script_class_cache.cfg': Buffer.from('list=[]\n'),
    'main.tscn': Buffer.from(SCENE),
    'render.gd': readFileSync('tests/peers/engines/render.gd'),
    'shots.json': Buffer.from(JSON.stringify({ side: SIDE, background: BACKGROUND, shots })),
  };
  for (const folder of shots.flatMap(({ model, material = model }) => [dirname(model), dirname(material)])) {
    for (const name of readdirSync(join(exports, folder)))
      files[join(folder, name)] = readFileSync(join(exports, folder, name));
  }
  writeFileSync(join(exports, 'index.pck'), packOf(files));
  writeFileSync(join(exports, 'godot.html'), PAGE);
  return picturesOfPage({ exports, godot }, 'exports/godot.html');
}
