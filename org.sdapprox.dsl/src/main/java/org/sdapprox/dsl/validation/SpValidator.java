package org.sdapprox.dsl.validation;

import org.eclipse.xtext.validation.ComposedChecks;

/** Runs all checks that need no data. */
@ComposedChecks(
        validators = {
            NameValidator.class,
            SubscriptValidator.class,
            AttributeValidator.class,
            StageValidator.class,
            CallValidator.class,
            StatementValidator.class,
            ScriptValidator.class,
            TableValidator.class,
            SchemeValidator.class,
            RiskValidator.class
        })
public class SpValidator extends AbstractSpValidator {}
