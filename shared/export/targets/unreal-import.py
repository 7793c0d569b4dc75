# Imports the textures beside this file into Unreal Engine 5, and builds their materials. Written by Veneer.
# Run it with Tools > Execute Python Script, and again after each export.
import hashlib
import json
import os

import unreal

EXPORT = json.loads(r"""{EXPORT}""")

# The content folder that gets the assets.
DESTINATION = "/Game/Veneer/" + EXPORT["name"]

# Names the graph that a material was built from. While that stays the same, so do your edits of the material.
GRAPH_TAG = "VeneerGraph"
# Names the folder that it was imported from, since two projects may have one name.
FOLDER_TAG = "VeneerFolder"
FOLDER = os.path.dirname(os.path.abspath(__file__))

PROPERTIES = {
    "BaseColor": "MP_BASE_COLOR",
    "Metallic": "MP_METALLIC",
    "Specular": "MP_SPECULAR",
    "Roughness": "MP_ROUGHNESS",
    "Anisotropy": "MP_ANISOTROPY",
    "EmissiveColor": "MP_EMISSIVE_COLOR",
    "Opacity": "MP_OPACITY",
    "OpacityMask": "MP_OPACITY_MASK",
    "Normal": "MP_NORMAL",
    "Tangent": "MP_TANGENT",
    "AmbientOcclusion": "MP_AMBIENT_OCCLUSION",
}

assets = unreal.EditorAssetLibrary
editing = unreal.MaterialEditingLibrary


def check(succeeded, failure):
    if not succeeded:
        raise RuntimeError("Veneer: " + failure)


def set_properties(target, properties):
    """A text such as "BlendMode.BLEND_MASKED" names a member of an enum, and a list is a Vector4."""
    for name, value in properties.items():
        if isinstance(value, str):
            enum, member = value.split(".")
            value = getattr(getattr(unreal, enum), member)
        elif isinstance(value, list):
            value = unreal.Vector4(*value)
        target.set_editor_property(name, value)


def import_texture(name, source):
    paths = [os.path.join(FOLDER, *file.split("/")) for file in source["files"]]
    for path in paths:
        check(os.path.isfile(path), path + " is missing; keep this script beside its textures.")
    # Unreal finds the other UDIM tiles by itself.
    path = paths[0]
    task = unreal.AssetImportTask()
    task.set_editor_property("filename", path)
    task.set_editor_property("destination_path", DESTINATION)
    task.set_editor_property("destination_name", name)
    task.set_editor_property("automated", True)
    task.set_editor_property("replace_existing", True)
    unreal.AssetToolsHelpers.get_asset_tools().import_asset_tasks([task])
    # Some versions ignore the name that was asked for.
    imported = task.get_editor_property("imported_object_paths")
    texture = assets.load_asset(imported[0]) if imported else None
    check(isinstance(texture, unreal.Texture2D), "Unreal did not import " + path + " as a texture; see the Output Log.")
    is_virtual = texture.get_editor_property("virtual_texture_streaming")
    check(is_virtual or len(paths) == 1, "UDIM tiles need 'Enable virtual texture support' in the project's settings.")
    set_properties(texture, source["properties"])
    colors = texture.get_editor_property("source_color_settings")
    colors.set_editor_property("encoding_override", getattr(unreal.TextureSourceEncoding, source["encoding"]))
    texture.set_editor_property("source_color_settings", colors)
    assets.save_loaded_asset(texture, False)
    # A project may make large textures virtual, which need another kind of sampler.
    prefix = "SAMPLERTYPE_VIRTUAL_" if is_virtual else "SAMPLERTYPE_"
    return texture, prefix + source["sampler"]


class Graph:
    """Makes the nodes of an expression. Equal expressions share them."""

    def __init__(self, material, textures):
        self.material = material
        self.textures = textures
        self.nodes = {}

    def create(self, kind):
        return editing.create_material_expression(self.material, getattr(unreal, "MaterialExpression" + kind))

    def node(self, expression):
        key = json.dumps({name: value for name, value in expression.items() if name != "output"}, sort_keys=True)
        if key in self.nodes:
            return self.nodes[key]
        node = self.nodes[key] = self.create(expression["node"])
        if "parameter" in expression:
            node.set_editor_property("parameter_name", expression["parameter"])
        if "texture" in expression:
            texture, sampler = self.textures[expression["texture"]]
            node.set_editor_property("texture", texture)
            node.set_editor_property("sampler_type", getattr(unreal.MaterialSamplerType, sampler))
        for name, value in expression.get("values", {}).items():
            node.set_editor_property(name, unreal.LinearColor(*value) if isinstance(value, list) else value)
        for pin, source in expression.get("inputs", {}).items():
            linked = editing.connect_material_expressions(self.node(source), source.get("output", ""), node, pin)
            check(linked, "cannot connect the pin '%s' of %s." % (pin, expression["node"]))
        return node

    def connect(self, expression, name):
        output = expression.get("output", "")
        linked = editing.connect_material_property(self.node(expression), output, getattr(unreal.MaterialProperty, name))
        check(linked, "cannot connect " + name + ".")


def clear(material):
    # One call leaves some of the nodes behind.
    count = editing.get_num_material_expressions(material)
    while count > 0:
        editing.delete_all_material_expressions(material)
        before, count = count, editing.get_num_material_expressions(material)
        check(count < before, "cannot clear " + material.get_name() + "; close its editor, or delete it.")


def open_material(name):
    path = DESTINATION + "/" + name
    if assets.does_asset_exist(path):
        material = assets.load_asset(path)
        is_ours = isinstance(material, unreal.Material) and assets.get_metadata_tag(material, GRAPH_TAG)
        check(is_ours, path + " was not made by this script; rename it, or change DESTINATION.")
        return material
    tools = unreal.AssetToolsHelpers.get_asset_tools()
    material = tools.create_asset(name, DESTINATION, unreal.Material, unreal.MaterialFactoryNew())
    check(material, "cannot create " + path + ".")
    assets.set_metadata_tag(material, GRAPH_TAG, "unfinished")
    return material


def note_folder(material):
    earlier = assets.get_metadata_tag(material, FOLDER_TAG)
    if earlier == FOLDER:
        return
    if earlier:
        unreal.log_warning(
            "Veneer: %s came from %s, and is now replaced from %s. If that was another project, change DESTINATION "
            "in this script and run both again." % (material.get_name(), earlier, FOLDER)
        )
    assets.set_metadata_tag(material, FOLDER_TAG, FOLDER)
    assets.save_loaded_asset(material, False)


def build_material(description):
    # First, so that the textures of a material that is not ours stay as they are.
    material = open_material(description["name"])
    note_folder(material)
    textures = {name: import_texture(name, source) for name, source in description["textures"].items()}
    samplers = [sampler for _, sampler in textures.values()]
    design = [description["properties"], description["inputs"], description["outputs"], samplers]
    digest = hashlib.sha256(json.dumps(design, sort_keys=True).encode()).hexdigest()
    if assets.get_metadata_tag(material, GRAPH_TAG) == digest:
        return
    assets.set_metadata_tag(material, GRAPH_TAG, "unfinished")
    clear(material)
    set_properties(material, description["properties"])
    graph, inputs = Graph(material, textures), description["inputs"]
    # Python reaches the inputs of coat and cloth only through material attributes.
    needs_attributes = any(pin not in PROPERTIES for pin in inputs)
    material.set_editor_property("use_material_attributes", needs_attributes)
    if needs_attributes:
        graph.connect({"node": "MakeMaterialAttributes", "inputs": inputs}, "MP_MATERIAL_ATTRIBUTES")
    else:
        for pin, expression in inputs.items():
            graph.connect(expression, PROPERTIES[pin])
    for expression in description["outputs"]:
        graph.node(expression)
    editing.layout_material_expressions(material)
    editing.recompile_material(material)
    assets.set_metadata_tag(material, GRAPH_TAG, digest)
    assets.save_loaded_asset(material, False)


for each in EXPORT["materials"]:
    build_material(each)
    unreal.log("Veneer: " + DESTINATION + "/" + each["name"] + " is up to date.")
