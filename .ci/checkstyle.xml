<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
    "https://checkstyle.org/dtds/configuration_1_3.dtd">

<!-- Rules that catch faults. Layout is the formatter's job. -->
<module name="Checker">
  <property name="charset" value="UTF-8"/>

  <module name="FileLength">
    <property name="max" value="500"/>
  </module>

  <module name="TreeWalker">
    <!-- Likely bugs -->
    <module name="CovariantEquals"/>
    <module name="EmptyCatchBlock"/>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="NeedBraces"/>
    <module name="StringLiteralEquality"/>
    <module name="UpperEll"/>

    <!-- Dead or roundabout code -->
    <module name="AvoidStarImport"/>
    <module name="RedundantImport"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
    <module name="TodoComment">
      <property name="format" value="\b(TODO|FIXME|XXX)\b"/>
    </module>

    <!-- Too much in one place -->
    <module name="CyclomaticComplexity">
      <property name="max" value="16"/>
      <property name="switchBlockAsSingleDecisionPoint" value="true"/>
    </module>
    <module name="MethodLength">
      <property name="max" value="60"/>
      <property name="countEmpty" value="false"/>
    </module>
    <module name="OneTopLevelClass"/>

    <module name="RegexpSinglelineJava">
      <property name="format" value="^(?!import |package )[^&quot;]*\b(java|org|com|montel)(\.[a-z]\w*)+\.[A-Z]"/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="Import this name."/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="id" value="markup"/>
      <property name="format" value="\b(set(Inner|Outer)HTML|insertAdjacentHTML|innerHTML)\b"/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="Build elements instead: a link's text must never become markup."/>
    </module>
  </module>

  <module name="SuppressionSingleFilter">
    <property name="id" value="markup"/>
    <property name="files" value="src[\\/]test"/>
  </module>
</module>
