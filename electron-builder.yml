appId: app.veneer.editor
productName: Veneer
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
icon: resources/icon.png
# Everything is bundled, so there is nothing to rebuild or to copy from node_modules.
npmRebuild: false
files:
  - out/main
  - out/preload
  - out/renderer
  - resources
asarUnpack:
  - resources/**
fileAssociations:
  - ext: veneer
    name: Veneer project
    description: Veneer project
    mimeType: application/x-veneer
    role: Editor
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  onlyLoadAppFromAsar: true
  # Flipping a fuse breaks the binary's signature, and Apple silicon kills an app that has none.
  resetAdHocDarwinSignature: true
win:
  target: nsis
nsis:
  oneClick: false
  # A file association needs an installation for the whole machine.
  perMachine: true
  allowToChangeInstallationDirectory: true
mac:
  target: dmg
  category: public.app-category.graphics-design
linux:
  target: AppImage
  category: Graphics
  synopsis: Material and texture editor
publish: null
