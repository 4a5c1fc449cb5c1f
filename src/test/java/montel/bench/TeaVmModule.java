package montel.bench;

import org.teavm.backend.wasm.WasmGCTarget;
import org.teavm.model.PreOptimizingClassHolderSource;
import org.teavm.model.ReferenceCache;
import org.teavm.parsing.ClasspathClassHolderSource;
import org.teavm.parsing.ClasspathResourceProvider;
import org.teavm.vm.MemoryBuildTarget;
import org.teavm.vm.TeaVM;
import org.teavm.vm.TeaVMBuilder;
import org.teavm.vm.TeaVMOptimizationLevel;

/** Compiles a class as the build compiles the site. */
final class TeaVmModule {
  private static final String NAME = "module.wasm";

  private TeaVmModule() {}

  static byte[] of(Class<?> entry) {
    ClassLoader loader = entry.getClassLoader();
    ClasspathResourceProvider resources = new ClasspathResourceProvider(loader);
    ReferenceCache references = new ReferenceCache();
    TeaVM compiler =
        new TeaVMBuilder(new WasmGCTarget())
            .setClassLoader(loader)
            .setReferenceCache(references)
            .setResourceProvider(resources)
            .setClassSource(
                new PreOptimizingClassHolderSource(
                    new ClasspathClassHolderSource(resources, references, loader)))
            .build();
    compiler.setOptimizationLevel(TeaVMOptimizationLevel.ADVANCED);
    compiler.installPlugins();
    compiler.setEntryPoint(entry.getName());
    MemoryBuildTarget output = new MemoryBuildTarget();
    compiler.build(output, NAME);
    return output.getContent(NAME);
  }
}
