package org.sdapprox.dsl.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.Inclusions;
import org.sdapprox.dsl.fixes.TextEdit;
import org.sdapprox.dsl.scoping.Declarations;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.dsl.syntax.Sources;
import org.sdapprox.engine.core.ModelException;

/** A model, the files that it names and its data file, parsed and linked. */
final class Analysis {
    private final List<TokenizedFile> sources = new ArrayList<>();
    private final List<Path> files;
    private final Function<Path, String> reader;
    private final List<Model> dataFiles = new ArrayList<>();
    private final Occurrences occurrences;
    private final Meaning meaning = new Meaning();
    private @Nullable ModelException unread;

    /** Takes the model and then its data files. */
    Analysis(List<Path> files, Function<Path, String> reader) {
        this.files = files;
        this.reader = reader;
        ResourceSet set = new XtextResourceSet();
        Sources.attachTo(set, reader);
        Path first = files.get(0);
        Model model = add(first, reader.apply(first), Companions.isData(first), set);
        try {
            Inclusions.follow(model, (file, text, data) -> Optional.of(add(file, text, data, set)));
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.INPUT);
            unread = failure;
        }
        for (Path file : files.subList(1, files.size())) {
            if (find(file).isEmpty()) {
                dataFiles.add(add(file, reader.apply(file), true, set));
            }
        }
        occurrences = new Occurrences(sources);
    }

    private Model add(Path file, String text, boolean dataFile, ResourceSet set) {
        TokenizedFile source = new TokenizedFile(file.normalize().toString(), text, dataFile, set);
        sources.add(source);
        return source.root();
    }

    private Optional<TokenizedFile> find(Path file) {
        return sources.stream()
                .filter(source -> Path.of(source.file()).equals(file.normalize()))
                .findFirst();
    }

    /** Returns the same files as they would be after some edits. */
    Analysis after(List<TextEdit> edits) {
        return new Analysis(
                files,
                file -> TextEdit.apply(
                        reader.apply(file),
                        edits.stream()
                                .filter(edit -> Path.of(edit.file()).equals(file.normalize()))
                                .toList()));
    }

    /** Refuses work that needs every file read in full. */
    void requireWhole(String consequence) {
        if (unread != null) {
            throw unread;
        }
        sources.forEach(source -> source.requireSyntax(consequence));
    }

    List<Model> dataFiles() {
        return dataFiles;
    }

    List<TokenizedFile> sources() {
        return sources;
    }

    TokenizedFile source(String file) {
        return find(Path.of(file)).orElseThrow();
    }

    TokenizedFile sourceOf(EObject element) {
        return source(Places.file(element.eResource()));
    }

    Model model() {
        return sources.get(0).root();
    }

    List<Declaration> declarations() {
        return EcoreUtil2.typeSelect(Declarations.around(model()).statements(), Declaration.class);
    }

    Occurrences occurrences() {
        return occurrences;
    }

    Meaning meaning() {
        return meaning;
    }
}
