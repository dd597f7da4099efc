<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.sdapprox.dsl.ui.model" name="sdapprox Model" base-type="org.eclipse.core.runtime.text"
        file-extensions="sp,mod,dat" describer="org.sdapprox.dsl.ui.editor.Encoding"/>
    <content-type id="org.sdapprox.dsl.ui.mps" name="MPS or SMPS File" base-type="org.eclipse.core.runtime.text"
        file-extensions="mps,cor,core,tim,time,sto,stoch,lp" describer="org.sdapprox.dsl.ui.editor.Encoding"/>
  </extension>

  <extension point="org.eclipse.ui.editors">
    <editor id="org.sdapprox.dsl.ui.editor" name="sdapprox Editor" icon="icons/model.svg" default="true"
        class="org.sdapprox.dsl.ui.editor.ModelEditor"
        contributorClass="org.eclipse.ui.editors.text.TextEditorActionContributor">
      <contentTypeBinding contentTypeId="org.sdapprox.dsl.ui.model"/>
    </editor>
  </extension>

  <extension point="org.eclipse.core.resources.markers" id="org.sdapprox.dsl.ui.problem" name="Model Problem">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <attribute name="code"/>
    <persistent value="false"/>
  </extension>

  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="org.sdapprox.dsl.ui.problem" class="org.sdapprox.dsl.ui.markers.Fix$Generator"/>
  </extension>

  <extension point="org.eclipse.ui.editors.annotationTypes">
    <type name="org.sdapprox.dsl.ui.binding"/>
  </extension>

  <extension point="org.eclipse.ui.editors.markerAnnotationSpecification">
    <specification annotationType="org.sdapprox.dsl.ui.binding" label="Binding Constraints" icon="icons/bases.svg"
        colorPreferenceKey="sdapproxBindingColor" colorPreferenceValue="232,128,42"
        textPreferenceKey="sdapproxBindingInText" textPreferenceValue="true"
        textStylePreferenceKey="sdapproxBindingStyle" textStylePreferenceValue="BOX"
        verticalRulerPreferenceKey="sdapproxBindingInRuler" verticalRulerPreferenceValue="true"
        overviewRulerPreferenceKey="sdapproxBindingInOverview" overviewRulerPreferenceValue="true"
        presentationLayer="3"/>
  </extension>

  <extension point="org.eclipse.ui.contexts">
    <context id="org.sdapprox.dsl.ui.editorScope" name="Editing an sdapprox Model" parentId="org.eclipse.ui.textEditorScope"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <category id="org.sdapprox.dsl.ui.commands" name="sdapprox"/>
    <command id="org.sdapprox.dsl.ui.solve" name="Solve" categoryId="org.sdapprox.dsl.ui.commands"
        defaultHandler="org.sdapprox.dsl.ui.run.RunHandler:solve"/>
    <command id="org.sdapprox.dsl.ui.options" name="Solve With Options..." categoryId="org.sdapprox.dsl.ui.commands"
        defaultHandler="org.sdapprox.dsl.ui.run.RunHandler:options"/>
    <command id="org.sdapprox.dsl.ui.evaluate" name="Evaluate..." categoryId="org.sdapprox.dsl.ui.commands"
        defaultHandler="org.sdapprox.dsl.ui.run.RunHandler:evaluate"/>
    <command id="org.sdapprox.dsl.ui.compare" name="Compare Schemes..." categoryId="org.sdapprox.dsl.ui.commands"
        defaultHandler="org.sdapprox.dsl.ui.run.RunHandler:compare"/>
    <command id="org.sdapprox.dsl.ui.declaration" name="Open Declaration" categoryId="org.sdapprox.dsl.ui.commands"
        defaultHandler="org.sdapprox.dsl.ui.editor.EditHandler:declaration"/>
    <command id="org.sdapprox.dsl.ui.rename" name="Rename..." categoryId="org.sdapprox.dsl.ui.commands"
        defaultHandler="org.sdapprox.dsl.ui.editor.EditHandler:rename"/>
    <command id="org.sdapprox.dsl.ui.format" name="Format" categoryId="org.sdapprox.dsl.ui.commands"
        defaultHandler="org.sdapprox.dsl.ui.editor.EditHandler:format"/>
    <command id="org.sdapprox.dsl.ui.comment" name="Toggle Comment" categoryId="org.sdapprox.dsl.ui.commands"
        defaultHandler="org.sdapprox.dsl.ui.editor.EditHandler:comment"/>
  </extension>

  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.sdapprox.dsl.ui.solve" sequence="F9"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.sdapprox.dsl.ui.options" sequence="M2+F9"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.sdapprox.dsl.ui.evaluate" sequence="M1+F9"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.sdapprox.dsl.ui.compare" sequence="M1+M2+F9"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.sdapprox.dsl.ui.declaration" sequence="F3" contextId="org.sdapprox.dsl.ui.editorScope"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.sdapprox.dsl.ui.rename" sequence="M2+M3+R" contextId="org.sdapprox.dsl.ui.editorScope"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.sdapprox.dsl.ui.format" sequence="M1+M2+F" contextId="org.sdapprox.dsl.ui.editorScope"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.sdapprox.dsl.ui.comment" sequence="M1+/" contextId="org.sdapprox.dsl.ui.editorScope"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>

  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="org.sdapprox.dsl.ui.menu" label="Model" mnemonic="M">
        <visibleWhen>
          <reference definitionId="org.sdapprox.dsl.ui.atHome"/>
        </visibleWhen>
        <command commandId="org.sdapprox.dsl.ui.solve" icon="icons/solve.svg"/>
        <command commandId="org.sdapprox.dsl.ui.options"/>
        <command commandId="org.sdapprox.dsl.ui.evaluate" icon="icons/evaluate.svg"/>
        <command commandId="org.sdapprox.dsl.ui.compare" icon="icons/errors.svg"/>
        <separator name="export" visible="true"/>
        <command commandId="org.eclipse.ui.file.import" label="Import MPS or SMPS...">
          <parameter name="importWizardId" value="org.sdapprox.dsl.ui.import"/>
        </command>
        <command commandId="org.eclipse.ui.file.export" label="Export Approximated Model...">
          <parameter name="exportWizardId" value="org.sdapprox.dsl.ui.export"/>
        </command>
      </menu>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar?after=additions">
      <toolbar id="org.sdapprox.dsl.ui.toolbar" label="sdapprox">
        <command commandId="org.sdapprox.dsl.ui.solve" icon="icons/solve.svg" mode="FORCE_TEXT">
          <visibleWhen>
            <reference definitionId="org.sdapprox.dsl.ui.atHome"/>
          </visibleWhen>
        </command>
        <command commandId="org.sdapprox.dsl.ui.evaluate" icon="icons/evaluate.svg" mode="FORCE_TEXT">
          <visibleWhen>
            <reference definitionId="org.sdapprox.dsl.ui.atHome"/>
          </visibleWhen>
        </command>
        <command commandId="org.sdapprox.dsl.ui.compare" icon="icons/errors.svg" mode="FORCE_TEXT">
          <visibleWhen>
            <reference definitionId="org.sdapprox.dsl.ui.atHome"/>
          </visibleWhen>
        </command>
      </toolbar>
    </menuContribution>
    <menuContribution locationURI="popup:#sdapproxEditorContext?before=group.open">
      <command commandId="org.sdapprox.dsl.ui.declaration"/>
      <command commandId="org.sdapprox.dsl.ui.rename"/>
      <command commandId="org.sdapprox.dsl.ui.format"/>
      <command commandId="org.sdapprox.dsl.ui.comment"/>
      <separator name="run" visible="true"/>
      <command commandId="org.sdapprox.dsl.ui.solve" icon="icons/solve.svg"/>
      <command commandId="org.sdapprox.dsl.ui.options"/>
      <command commandId="org.sdapprox.dsl.ui.evaluate" icon="icons/evaluate.svg"/>
      <command commandId="org.sdapprox.dsl.ui.compare" icon="icons/errors.svg"/>
    </menuContribution>
    <menuContribution locationURI="popup:org.eclipse.ui.popup.any?after=additions">
      <menu id="org.sdapprox.dsl.ui.popup" label="Model" icon="icons/model.svg">
        <visibleWhen>
          <or>
            <reference definitionId="org.sdapprox.dsl.ui.modelSelected"/>
            <reference definitionId="org.sdapprox.dsl.ui.mpsEdited"/>
          </or>
        </visibleWhen>
        <command commandId="org.sdapprox.dsl.ui.solve" icon="icons/solve.svg"/>
        <command commandId="org.sdapprox.dsl.ui.options"/>
        <command commandId="org.sdapprox.dsl.ui.evaluate" icon="icons/evaluate.svg"/>
        <command commandId="org.sdapprox.dsl.ui.compare" icon="icons/errors.svg"/>
        <command commandId="org.eclipse.ui.file.export" label="Export Approximated Model...">
          <parameter name="exportWizardId" value="org.sdapprox.dsl.ui.export"/>
        </command>
      </menu>
    </menuContribution>
  </extension>

  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.sdapprox.dsl.ui.atHome">
      <or>
        <with variable="activeWorkbenchWindow.activePerspective">
          <equals value="org.sdapprox.dsl.ui.perspective"/>
        </with>
        <with variable="activeEditorId">
          <equals value="org.sdapprox.dsl.ui.editor"/>
        </with>
      </or>
    </definition>
    <definition id="org.sdapprox.dsl.ui.modelSelected">
      <with variable="activeMenuSelection">
        <iterate ifEmpty="false">
          <adapt type="org.eclipse.core.resources.IFile">
            <or>
              <test property="org.eclipse.core.resources.contentTypeId" value="org.sdapprox.dsl.ui.model"/>
              <test property="org.eclipse.core.resources.contentTypeId" value="org.sdapprox.dsl.ui.mps"/>
            </or>
          </adapt>
        </iterate>
      </with>
    </definition>
    <definition id="org.sdapprox.dsl.ui.mpsEdited">
      <with variable="activeMenuEditorInput">
        <iterate ifEmpty="false">
          <adapt type="org.eclipse.core.resources.IFile">
            <test property="org.eclipse.core.resources.contentTypeId" value="org.sdapprox.dsl.ui.mps"/>
          </adapt>
        </iterate>
      </with>
    </definition>
  </extension>

  <extension point="org.eclipse.ui.views">
    <category id="org.sdapprox.dsl.ui.views" name="sdapprox"/>
    <view id="org.sdapprox.dsl.ui.solution" name="Solution" icon="icons/solution.svg"
        category="org.sdapprox.dsl.ui.views" class="org.sdapprox.dsl.ui.views.SolutionView"/>
    <view id="org.sdapprox.dsl.ui.bases" name="Bases" icon="icons/bases.svg"
        category="org.sdapprox.dsl.ui.views" class="org.sdapprox.dsl.ui.views.BasesView"/>
    <view id="org.sdapprox.dsl.ui.errors" name="Errors" icon="icons/errors.svg"
        category="org.sdapprox.dsl.ui.views" class="org.sdapprox.dsl.ui.views.ErrorsView"/>
  </extension>

  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.sdapprox.dsl.ui.perspective" name="sdapprox" icon="icons/model.svg"
        class="org.sdapprox.dsl.ui.workbench.Perspective"/>
  </extension>

  <extension point="org.eclipse.ui.newWizards">
    <category id="org.sdapprox.dsl.ui.wizards" name="sdapprox"/>
    <wizard id="org.sdapprox.dsl.ui.newProject" name="sdapprox Project" icon="icons/model.svg" project="true"
        finalPerspective="org.sdapprox.dsl.ui.perspective"
        category="org.sdapprox.dsl.ui.wizards" class="org.sdapprox.dsl.ui.wizards.NewProjectWizard">
      <description>Create a project with example models.</description>
    </wizard>
    <wizard id="org.sdapprox.dsl.ui.newModel" name="sdapprox Model" icon="icons/model.svg"
        category="org.sdapprox.dsl.ui.wizards" class="org.sdapprox.dsl.ui.wizards.NewModelWizard">
      <description>Create a small two-stage model to start from.</description>
    </wizard>
  </extension>

  <extension point="org.eclipse.ui.importWizards">
    <category id="org.sdapprox.dsl.ui.wizards" name="sdapprox"/>
    <wizard id="org.sdapprox.dsl.ui.import" name="MPS or SMPS as a Model" icon="icons/model.svg"
        category="org.sdapprox.dsl.ui.wizards" class="org.sdapprox.dsl.ui.wizards.ImportWizard">
      <description>Turn an MPS file or an SMPS instance into a model that you can read and edit.</description>
    </wizard>
  </extension>

  <extension point="org.eclipse.ui.exportWizards">
    <category id="org.sdapprox.dsl.ui.wizards" name="sdapprox"/>
    <wizard id="org.sdapprox.dsl.ui.export" name="Approximated Model" icon="icons/model.svg"
        category="org.sdapprox.dsl.ui.wizards" class="org.sdapprox.dsl.ui.wizards.ExportWizard">
      <description>Write a model with scenarios in place of its laws, for another solver.</description>
    </wizard>
  </extension>

  <extension point="org.eclipse.ui.startup">
    <startup class="org.sdapprox.dsl.ui.workbench.Startup"/>
  </extension>

  <extension point="org.eclipse.core.runtime.products" id="org.sdapprox.dsl.ui.product">
    <product name="sdapprox" application="org.eclipse.ui.ide.workbench">
      <property name="appName" value="sdapprox"/>
      <property name="aboutText" value="sdapprox solves stochastic linear programs with continuous distributions."/>
      <property name="windowImages" value="icons/model.svg"/>
      <property name="preferenceCustomization" value="product.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>
</plugin>
