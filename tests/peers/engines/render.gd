# Draws each shot of shots.json, and prints the pictures.
extends Node


# The runtime has no importer, so this stands in for it. DDS needs none.
class ImageLoader extends ResourceFormatLoader:
	func _get_recognized_extensions():
		return PackedStringArray(["png", "jpg", "webp", "tga"])

	func _handles_type(type):
		return ClassDB.is_parent_class("ImageTexture", type)

	func _get_resource_type(path):
		return "ImageTexture" if path.get_extension() in _get_recognized_extensions() else ""

	func _load(path, _original_path, _use_sub_threads, _cache_mode):
		var image = Image.new()
		image.call("load_%s_from_buffer" % path.get_extension(), FileAccess.get_file_as_bytes(path))
		image.generate_mipmaps()
		return ImageTexture.create_from_image(image)


func vector(values):
	return Vector3(values[0], values[1], values[2])


# Godot skips a key that it does not know without a word.
func check_keys(path):
	var known = ClassDB.class_get_property_list("StandardMaterial3D").map(func(each): return each.name)
	for line in FileAccess.get_file_as_string(path).get_slice("[resource]", 1).split("\n", false):
		if line.get_slice(" = ", 0) not in known:
			print("FAULT ", path, " has an unknown key: ", line)


func model_of(shot):
	var document = GLTFDocument.new()
	var state = GLTFState.new()
	document.append_from_file("res://" + shot.model, state)
	var model = document.generate_scene(state)
	for instance in model.find_children("*", "MeshInstance3D", true, false):
		if shot.has("material"):
			check_keys("res://" + shot.material)
			instance.material_override = load("res://" + shot.material)
		else:
			# glTF's diffuse term is Lambert's, and Godot gives it Burley's.
			instance.mesh.surface_get_material(0).diffuse_mode = BaseMaterial3D.DIFFUSE_LAMBERT
	return model


func _ready():
	ResourceLoader.add_resource_format_loader(ImageLoader.new(), true)
	var job = JSON.parse_string(FileAccess.get_file_as_string("res://shots.json"))
	var viewport = SubViewport.new()
	viewport.size = Vector2i(job.side, job.side)
	viewport.own_world_3d = true
	viewport.render_target_update_mode = SubViewport.UPDATE_ALWAYS
	add_child(viewport)
	var camera = Camera3D.new()
	camera.environment = Environment.new()
	camera.environment.background_mode = Environment.BG_COLOR
	camera.environment.background_color = Color8(job.background[0], job.background[1], job.background[2])
	camera.environment.ambient_light_source = Environment.AMBIENT_SOURCE_DISABLED
	camera.environment.reflected_light_source = Environment.REFLECTION_SOURCE_DISABLED
	viewport.add_child(camera)
	var light = DirectionalLight3D.new()
	light.light_specular = 1.0
	viewport.add_child(light)
	for shot in job.shots:
		var model = model_of(shot)
		viewport.add_child(model)
		camera.fov = shot.fieldOfView
		camera.look_at_from_position(vector(shot.eye), vector(shot.target))
		light.look_at_from_position(vector(shot.toLight), Vector3.ZERO)
		await RenderingServer.frame_post_draw
		await RenderingServer.frame_post_draw
		var png = viewport.get_texture().get_image().save_png_to_buffer()
		print("PICTURE ", shot.name, " ", Marshalls.raw_to_base64(png))
		viewport.remove_child(model)
	print("DONE")
