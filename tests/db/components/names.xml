<?xml version="1.0" encoding="UTF-8"?>
<DataSheet xmlns="http://www.ccsds.org/schema/sois/seds">
  <Device name="Fixture"/>
  <Package name="core">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <EnumeratedDataType name="Option">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <EnumerationList><Enumeration label="Some" value="0"/><Enumeration label="None" value="1"/></EnumerationList>
      </EnumeratedDataType>
      <ContainerDataType name="Result">
        <EntryList><Entry name="type" type="U8"/><Entry name="self" type="Option"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Error"><EntryList><Entry name="match" type="U8"/></EntryList></ContainerDataType>
      <ContainerDataType name="Ports"><EntryList><Entry name="x" type="U8"/></EntryList></ContainerDataType>
    </DataTypeSet>
    <DeclaredInterfaceSet>
      <Interface name="Reply">
        <GenericTypeSet><GenericType name="T"/></GenericTypeSet>
        <ParameterSet>
          <Parameter name="type" type="Option" mode="sync"/>
          <Parameter name="set_type" type="U8" mode="sync"/>
        </ParameterSet>
        <CommandSet>
          <Command name="type" mode="sync">
            <Argument name="self" type="Result" mode="inout"/>
            <Argument name="driver" type="T" mode="in"/>
            <Argument name="value" type="Error" mode="out" dataUnit="true"/>
            <Argument name="value_buffer" type="U8" mode="in"/>
          </Command>
          <Command name="on_type" mode="async">
            <Argument name="now" type="Ports"/>
            <Argument name="a" type="U8"/>
            <Argument name="A" type="U8"/>
          </Command>
        </CommandSet>
      </Interface>
      <Interface name="T"/>
      <Interface name="ReplyListener"><CommandSet><Command name="new" mode="async"/></CommandSet></Interface>
    </DeclaredInterfaceSet>
    <ComponentSet>
      <Component name="P">
        <ProvidedInterfaceSet>
          <Interface name="new" type="Reply">
            <GenericTypeMapSet><GenericTypeMap name="T" type="Option"/></GenericTypeMapSet>
          </Interface>
        </ProvidedInterfaceSet>
        <RequiredInterfaceSet>
          <Interface name="ports" type="Reply">
            <GenericTypeMapSet><GenericTypeMap name="T" type="U8"/></GenericTypeMapSet>
          </Interface>
          <Interface name="state" type="ReplyListener"/>
          <Interface name="Empty" type="T"/>
        </RequiredInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="AT" type="U8" initialValue="1" readOnly="true"/>
            <Variable name="self" type="Result"/>
            <Variable name="driver" type="Option"/>
            <Variable name="fn" type="Error"/>
            <Variable name="packet" type="Ports"/>
            <Variable name="value" type="U8"/>
          </VariableSet>
          <ParameterMapSet><ParameterMap interface="new" parameter="type" variableRef="driver"/></ParameterMapSet>
          <ActivitySet>
            <Activity name="new">
              <Argument name="int" type="U8"/>
              <Argument name="real" type="U8"/>
              <Body>
                <MathOperation outputVariableRef="int">
                  <VariableRef variableRef="int"/>
                  <VariableRef variableRef="AT"/>
                  <Operator operator="add"/>
                  <VariableRef variableRef="real"/>
                  <Operator operator="add"/>
                </MathOperation>
                <SendCommandPrimitive interface="ports" command="type" transaction="clock">
                  <ArgumentValue name="self"><VariableRef variableRef="self"/></ArgumentValue>
                  <ArgumentValue name="driver"><VariableRef variableRef="int"/></ArgumentValue>
                  <ArgumentValue name="value_buffer"><VariableRef variableRef="real"/></ArgumentValue>
                </SendCommandPrimitive>
                <SendCommandPrimitive interface="state" command="new"/>
              </Body>
            </Activity>
            <Activity name="run">
              <Body>
                <SendCommandPrimitive interface="new" command="type">
                  <ArgumentValue name="self"><VariableRef variableRef="self"/></ArgumentValue>
                  <ArgumentValue name="value"><VariableRef variableRef="fn"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
          </ActivitySet>
          <StateMachineSet>
            <StateMachine name="Self">
              <EntryState name="Default"/>
              <State name="Self"/>
              <Transition name="a" fromState="Default" toState="Self">
                <OnCommandPrimitive interface="new" command="type">
                  <ArgumentValue name="self" outputVariableRef="self"/>
                  <ArgumentValue name="driver" outputVariableRef="driver"/>
                </OnCommandPrimitive>
                <Guard>
                  <Condition>
                    <FirstOperand variableRef="driver"/><ComparisonOperator>equals</ComparisonOperator><Value value="Some"/>
                  </Condition>
                </Guard>
                <Do activity="new">
                  <ArgumentValue name="int"><Value value="1"/></ArgumentValue>
                  <ArgumentValue name="real"><VariableRef variableRef="self.type"/></ArgumentValue>
                </Do>
              </Transition>
              <Transition name="b" fromState="Self" toState="Default">
                <OnCommandPrimitive interface="ports" command="type" transaction="clock">
                  <ArgumentValue name="value" outputVariableRef="fn"/>
                </OnCommandPrimitive>
                <Do activity="run"/>
              </Transition>
              <Transition name="c" fromState="Self" toState="Default">
                <OnTimer nanosecondsAfterEntry="1000000"/>
              </Transition>
              <Transition name="d" fromState="Self" toState="Self">
                <OnCommandPrimitive interface="new" command="on_type">
                  <ArgumentValue name="now" outputVariableRef="packet"/>
                  <ArgumentValue name="a" outputVariableRef="value"/>
                  <ArgumentValue name="A" outputVariableRef="self.type"/>
                </OnCommandPrimitive>
                <Guard>
                  <Condition>
                    <FirstOperand variableRef="self.type"/>
                    <ComparisonOperator>equals</ComparisonOperator>
                    <SecondOperand variableRef="value"/>
                  </Condition>
                </Guard>
              </Transition>
            </StateMachine>
          </StateMachineSet>
        </Implementation>
      </Component>
    </ComponentSet>
  </Package>
</DataSheet>
