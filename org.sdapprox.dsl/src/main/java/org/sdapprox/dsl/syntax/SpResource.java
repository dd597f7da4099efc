package org.sdapprox.dsl.syntax;

import java.util.Arrays;
import org.eclipse.xtext.diagnostics.AbstractDiagnostic;
import org.eclipse.xtext.linking.lazy.LazyLinkingResource;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** A model or data file. It reports its first syntax error alone, because the later ones mostly follow from it. */
public final class SpResource extends LazyLinkingResource {
    /** Returns whether the file holds data blocks only. */
    public boolean isDataFile() {
        return getEntryPoint() != null && getEntryPoint().getName().equals("DataFile");
    }

    @Override
    protected void addSyntaxErrors() {
        if (isValidationDisabled()) {
            return;
        }
        SyntaxError first = null;
        for (INode node : getParseResult().getSyntaxErrors()) {
            SyntaxError error = new SyntaxError(node);
            if (first == null || error.getOffset() < first.getOffset()) {
                first = error;
            }
        }
        if (first != null) {
            getErrors().add(first);
        }
    }

    /** An error at the range that {@link SyntaxMessages} chose. */
    private static final class SyntaxError extends AbstractDiagnostic {
        private final INode node;
        private final int offset;
        private final int length;

        SyntaxError(INode node) {
            this.node = node;
            String[] range = node.getSyntaxErrorMessage().getIssueData();
            offset = range == null ? node.getOffset() : Integer.parseInt(range[0]);
            length = range == null ? node.getLength() : Integer.parseInt(range[1]);
        }

        @Override
        protected INode getNode() {
            return node;
        }

        @Override
        public String getMessage() {
            return node.getSyntaxErrorMessage().getMessage();
        }

        @Override
        public String getCode() {
            return node.getSyntaxErrorMessage().getIssueCode();
        }

        @Override
        public String[] getData() {
            String[] data = node.getSyntaxErrorMessage().getIssueData();
            return data == null ? new String[0] : Arrays.copyOfRange(data, 2, data.length);
        }

        @Override
        public int getOffset() {
            return offset;
        }

        @Override
        public int getLength() {
            return length;
        }

        @Override
        public int getLine() {
            return NodeModelUtils.getLineAndColumn(node, offset).getLine();
        }

        @Override
        public int getColumn() {
            return NodeModelUtils.getLineAndColumn(node, offset).getColumn();
        }

        @Override
        public int getLineEnd() {
            return NodeModelUtils.getLineAndColumn(node, offset + length).getLine();
        }

        @Override
        public int getColumnEnd() {
            return NodeModelUtils.getLineAndColumn(node, offset + length).getColumn();
        }
    }
}
