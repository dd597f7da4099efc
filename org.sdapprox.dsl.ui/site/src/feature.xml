<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.sdapprox.feature" label="sdapprox" version="@version@" provider-name="sdapprox">
  <description>Write, solve and inspect stochastic linear programs with continuous distributions.</description>
  <license url="https://www.apache.org/licenses/LICENSE-2.0.txt">sdapprox is licensed under the Apache License, Version 2.0: https://www.apache.org/licenses/LICENSE-2.0.txt

The libraries inside the plugin keep their own licences.</license>
  <plugin id="org.sdapprox.dsl.ui" version="@version@" unpack="false"/>
</feature>
