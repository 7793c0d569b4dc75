# Draws each shot of blender.json by direct light alone, into NAME.png beside it.
import json
import math
import os
import sys

import bpy
import numpy
from mathutils import Vector

# Blender 3.4's glTF importer uses a name that NumPy 1.24 has dropped.
numpy.bool = bool

folder = sys.argv[-1]
with open(os.path.join(folder, "blender.json")) as file:
    job = json.load(file)

scene = bpy.context.scene
scene.render.resolution_x = scene.render.resolution_y = job["side"]
scene.render.film_transparent = True
scene.render.dither_intensity = 0
scene.view_settings.view_transform = "Standard"
scene.world.node_tree.nodes["Background"].inputs["Strength"].default_value = 0
scene.cycles.samples = 4
scene.cycles.max_bounces = 0
scene.cycles.use_denoising = False
scene.cycles.filter_width = 0.01
scene.eevee.taa_render_samples = 1
scene.render.filter_size = 0
camera, sun = bpy.data.objects["Camera"], bpy.data.objects["Light"]
sun.data.type = "SUN"
# Veneer's light of intensity 1 makes a white surface white.
sun.data.energy = math.pi
sun.data.angle = 0
sun.data.use_shadow = False
sun.data.cycles.use_multiple_importance_sampling = False


def z_up(values):
    return Vector((values[0], -values[2], values[1]))


for shot in job["shots"]:
    for each in list(bpy.data.objects):
        if each not in (camera, sun):
            bpy.data.objects.remove(each)
    for each in list(bpy.data.materials):
        bpy.data.materials.remove(each)
    path = os.path.join(folder, shot["model"])
    (bpy.ops.wm.obj_import if path.endswith(".obj") else bpy.ops.import_scene.gltf)(filepath=path)
    # Veneer's picture has no shadows, and in it a glowing surface lights no other.
    for each in bpy.data.materials:
        each.cycles.sample_as_light = False
    for each in bpy.data.objects:
        if each.type == "MESH":
            each.visible_shadow = each.visible_diffuse = each.visible_glossy = False
    camera.location = z_up(shot["eye"])
    camera.rotation_euler = (camera.location - z_up(shot["target"])).to_track_quat("Z", "Y").to_euler()
    camera.data.angle = math.radians(shot["fieldOfView"])
    sun.rotation_euler = z_up(shot["toLight"]).to_track_quat("Z", "Y").to_euler()
    # Cycles bends steep normals and blacks out smoothed corners. Eevee does not, but is slow without a GPU.
    scene.render.engine = "BLENDER_EEVEE" if "bake" in shot["name"] else "CYCLES"
    scene.render.filepath = os.path.join(folder, shot["name"] + ".png")
    bpy.ops.render.render(write_still=True)
