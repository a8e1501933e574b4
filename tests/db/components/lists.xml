<?xml version="1.0" encoding="UTF-8"?>
<DataSheet xmlns="http://www.ccsds.org/schema/sois/seds">
  <Device name="Fixture"/>
  <Package name="Log">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="U16"><IntegerDataEncoding sizeInBits="16" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="Few">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <Range><MinMaxRange min="0" max="4" rangeType="inclusiveMinInclusiveMax"/></Range>
      </IntegerDataType>
      <StringDataType name="Line" length="6" fixedLength="false"><StringDataEncoding terminationByte="10"/></StringDataType>
      <ContainerDataType name="Frame" abstract="true">
        <EntryList><Entry name="Id" type="U8"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Samples" baseType="Frame">
        <ConstraintSet><ValueConstraint entry="Id" value="1"/></ConstraintSet>
        <EntryList>
          <Entry name="Tag" type="U8"/>
          <Entry name="Count" type="Few"/>
          <ListEntry name="Values" type="U16" listLengthField="Count"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Label" baseType="Frame">
        <ConstraintSet><ValueConstraint entry="Id" value="2"/></ConstraintSet>
        <EntryList>
          <Entry name="Text" type="Line"/>
          <Entry name="Size" type="Few"/>
          <ListEntry name="Marks" type="U8" listLengthField="Size"/>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
    <DeclaredInterfaceSet>
      <Interface name="Link">
        <GenericTypeSet><GenericType name="Data"/></GenericTypeSet>
        <CommandSet>
          <Command name="Send" mode="async"><Argument name="data" type="Data" mode="in" dataUnit="true"/></Command>
          <Command name="Receive" mode="async"><Argument name="data" type="Data" mode="out" dataUnit="true"/></Command>
          <Command name="Show" mode="async"><Argument name="samples" type="Samples"/></Command>
        </CommandSet>
      </Interface>
    </DeclaredInterfaceSet>
    <ComponentSet>
      <Component name="Recorder">
        <RequiredInterfaceSet>
          <Interface name="Link" type="Link"/>
          <Interface name="Console" type="Link"/>
        </RequiredInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="frame" type="Frame"/>
            <Variable name="samples" type="Samples"/>
            <Variable name="line" type="Line" initialValue="hello"/>
            <Variable name="item" type="U16"/>
            <Variable name="sum" type="U16"/>
          </VariableSet>
          <ActivitySet>
            <Activity name="Add">
              <Argument name="of" type="Samples"/>
              <Body>
                <Assignment outputVariableRef="sum"><VariableRef variableRef="of.Count"/></Assignment>
                <Iteration iteratorVariableRef="item">
                  <OverArray>of.Values</OverArray>
                  <Do>
                    <MathOperation outputVariableRef="sum">
                      <VariableRef variableRef="sum"/><VariableRef variableRef="item"/><Operator operator="add"/>
                    </MathOperation>
                  </Do>
                </Iteration>
                <Assignment outputVariableRef="samples"><VariableRef variableRef="of"/></Assignment>
                <Assignment outputVariableRef="samples.Tag"><VariableRef variableRef="samples.Values[0]"/></Assignment>
                <SendCommandPrimitive interface="Link" command="Show">
                  <ArgumentValue name="samples"><VariableRef variableRef="samples"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="Pick">
              <Argument name="index" type="U8"/>
              <Body>
                <Assignment outputVariableRef="item"><VariableRef variableRef="samples.Values[index]"/></Assignment>
              </Body>
            </Activity>
            <Activity name="Relabel">
              <Body>
                <SendCommandPrimitive interface="Console" command="Send">
                  <ArgumentValue name="data"><VariableRef variableRef="frame.Text"/></ArgumentValue>
                </SendCommandPrimitive>
                <Assignment outputVariableRef="frame.Text"><VariableRef variableRef="line"/></Assignment>
                <Iteration iteratorVariableRef="item">
                  <OverArray>frame.Marks</OverArray>
                  <Do><Assignment outputVariableRef="frame.Text"><Value value="seen"/></Assignment></Do>
                </Iteration>
                <SendCommandPrimitive interface="Link" command="Send">
                  <ArgumentValue name="data"><VariableRef variableRef="frame"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
          </ActivitySet>
          <StateMachineSet>
            <StateMachine name="Recorder">
              <EntryState name="Ready"/>
              <Transition name="Samples" fromState="Ready" toState="Ready">
                <OnCommandPrimitive interface="Link" command="Receive">
                  <ArgumentValue name="data" outputVariableRef="frame"/>
                </OnCommandPrimitive>
                <Guard>
                  <ANDedConditions>
                    <TypeCondition><FirstOperand variableRef="frame"/><TypeOperand>Samples</TypeOperand></TypeCondition>
                    <Condition>
                      <FirstOperand variableRef="frame.Count"/>
                      <ComparisonOperator>greaterThan</ComparisonOperator>
                      <Value value="0"/>
                    </Condition>
                  </ANDedConditions>
                </Guard>
                <Do activity="Add"><ArgumentValue name="of"><VariableRef variableRef="frame"/></ArgumentValue></Do>
              </Transition>
              <Transition name="Label" fromState="Ready" toState="Ready">
                <OnCommandPrimitive interface="Link" command="Receive">
                  <ArgumentValue name="data" outputVariableRef="frame"/>
                </OnCommandPrimitive>
                <Do activity="Relabel"/>
              </Transition>
              <Transition name="Typed" fromState="Ready" toState="Ready">
                <OnCommandPrimitive interface="Console" command="Receive">
                  <ArgumentValue name="data" outputVariableRef="line"/>
                </OnCommandPrimitive>
              </Transition>
            </StateMachine>
          </StateMachineSet>
        </Implementation>
      </Component>
      <Component name="Pump">
        <DataTypeSet>
          <EnumeratedDataType name="Phase">
            <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
            <EnumerationList><Enumeration label="Idle" value="0"/><Enumeration label="Busy" value="1"/></EnumerationList>
          </EnumeratedDataType>
        </DataTypeSet>
        <Implementation>
          <VariableSet><Variable name="phase" type="Phase" initialValue="Busy"/></VariableSet>
        </Implementation>
      </Component>
      <Component name="Fan">
        <DataTypeSet>
          <EnumeratedDataType name="Phase">
            <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
            <EnumerationList>
              <Enumeration label="Off" value="0"/>
              <Enumeration label="Slow" value="1"/>
              <Enumeration label="Fast" value="2"/>
            </EnumerationList>
          </EnumeratedDataType>
        </DataTypeSet>
        <Implementation>
          <VariableSet><Variable name="phase" type="Phase" initialValue="Fast"/></VariableSet>
        </Implementation>
      </Component>
    </ComponentSet>
  </Package>
</DataSheet>
