<?xml version="1.0" encoding="UTF-8"?>
<DataSheet xmlns="http://www.ccsds.org/schema/sois/seds">
  <Device name="Fixture"/>
  <Package name="Bus">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="U16"><IntegerDataEncoding sizeInBits="16" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="Little">
        <IntegerDataEncoding sizeInBits="16" encoding="unsigned" byteOrder="littleEndian"/>
        <Range><MinMaxRange min="0" max="1000" rangeType="inclusiveMinInclusiveMax"/></Range>
      </IntegerDataType>
      <FloatDataType name="Real"><Range><PrecisionRange>double</PrecisionRange></Range></FloatDataType>
      <IntegerDataType name="Gain">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <Range><MinMaxRange min="1" max="8" rangeType="inclusiveMinInclusiveMax"/></Range>
      </IntegerDataType>
      <EnumeratedDataType name="Mode">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <EnumerationList><Enumeration label="Off" value="0"/><Enumeration label="On" value="1"/></EnumerationList>
      </EnumeratedDataType>
      <BinaryDataType name="Octets" sizeInBits="64" fixedSize="false"/>
      <ContainerDataType name="Status">
        <EntryList><Entry name="Mode" type="Mode"/><Entry name="Errors" type="U8"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Packet" abstract="true">
        <EntryList><Entry name="Id" type="U8"/></EntryList>
        <TrailerEntryList>
          <ErrorControlEntry name="Sum" type="U8" errorControlType="CHECKSUM_LONGITUDINAL"/>
        </TrailerEntryList>
      </ContainerDataType>
      <ContainerDataType name="Ping" baseType="Packet">
        <ConstraintSet><ValueConstraint entry="Id" value="1"/></ConstraintSet>
        <EntryList><Entry name="Token" type="U8"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Pong" baseType="Packet">
        <ConstraintSet><ValueConstraint entry="Id" value="2"/></ConstraintSet>
        <EntryList><Entry name="Token" type="U16"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Text">
        <EntryList><Entry name="Count" type="U8"/><ListEntry name="Letters" type="U8" listLengthField="Count"/></EntryList>
      </ContainerDataType>
    </DataTypeSet>
    <DeclaredInterfaceSet>
      <Interface name="Source" abstract="true">
        <GenericTypeSet><GenericType name="Item"/></GenericTypeSet>
        <ParameterSet><Parameter name="Serial" type="U16" mode="sync" readOnly="true"/></ParameterSet>
        <CommandSet><Command name="Take" mode="sync"><Argument name="item" type="Item" mode="out"/></Command></CommandSet>
      </Interface>
      <Interface name="Queue">
        <BaseInterfaceSet>
          <Interface type="Source">
            <GenericTypeMapSet><GenericTypeMap name="Item" type="U16"/></GenericTypeMapSet>
          </Interface>
        </BaseInterfaceSet>
        <GenericTypeSet><GenericType name="Other"/></GenericTypeSet>
        <CommandSet>
          <Command name="Give" mode="async">
            <Argument name="items" type="Other" mode="in">
              <ArrayDimensions><Dimension size="2"/></ArrayDimensions>
            </Argument>
          </Command>
          <Command name="Print" mode="async"><Argument name="text" type="Text"/></Command>
        </CommandSet>
      </Interface>
      <Interface name="Registers" level="subnetwork">
        <GenericTypeSet><GenericType name="Address" baseType="U8"/><GenericType name="Data"/></GenericTypeSet>
        <CommandSet>
          <Command name="Read" mode="sync">
            <Argument name="address" type="Address" mode="inout"/>
            <Argument name="data" type="Data" mode="out" dataUnit="true"/>
          </Command>
          <Command name="Write" mode="async">
            <Argument name="address" type="Address" mode="in"/>
            <Argument name="data" type="Data" mode="in" dataUnit="true"/>
          </Command>
        </CommandSet>
      </Interface>
      <Interface name="Events">
        <GenericTypeSet><GenericType name="Code" baseType="U8"/><GenericType name="Detail"/></GenericTypeSet>
        <CommandSet>
          <Command name="Post" mode="async">
            <Argument name="code" type="Code" mode="in"/>
            <Argument name="detail" type="Detail" mode="in"/>
          </Command>
        </CommandSet>
      </Interface>
      <Interface name="Link" level="subnetwork">
        <CommandSet>
          <Command name="Send" mode="async"><Argument name="data" type="Octets" mode="in" dataUnit="true"/></Command>
          <Command name="Receive" mode="async"><Argument name="data" type="Octets" mode="out" dataUnit="true"/></Command>
          <Command name="Last" mode="sync"><Argument name="data" type="Octets" mode="out" dataUnit="true"/></Command>
        </CommandSet>
      </Interface>
      <Interface name="Settings">
        <ParameterSet>
          <Parameter name="Model" type="U16" mode="sync" readOnly="true"/>
          <Parameter name="Gain" type="Gain" mode="sync"/>
          <Parameter name="Supply" type="U16" mode="sync" readOnly="true"/>
          <Parameter name="Volts" type="Real" mode="sync"/>
          <Parameter name="Celsius" type="Real" mode="async" readOnly="true"/>
        </ParameterSet>
      </Interface>
      <Interface name="Raw">
        <ParameterSet>
          <Parameter name="Supply" type="U16" mode="async" readOnly="true"/>
          <Parameter name="Counts" type="U16" mode="sync"/>
          <Parameter name="Kelvin" type="U16" mode="async" readOnly="true"/>
        </ParameterSet>
      </Interface>
    </DeclaredInterfaceSet>
    <ComponentSet>
      <Component name="Mapper">
        <ProvidedInterfaceSet><Interface name="Settings" type="Settings"/></ProvidedInterfaceSet>
        <RequiredInterfaceSet><Interface name="Raw" type="Raw"/></RequiredInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="Model" type="U16" initialValue="4660" readOnly="true"/>
            <Variable name="gain" type="Gain" initialValue="2"/>
            <Variable name="supply" type="U16"/>
          </VariableSet>
          <ParameterMapSet>
            <ParameterMap interface="Settings" parameter="Model" variableRef="Model"/>
            <ParameterMap interface="Settings" parameter="Gain" variableRef="gain"/>
            <ParameterMap interface="Settings" parameter="Supply" variableRef="supply"/>
            <ParameterMap interface="Raw" parameter="Supply" variableRef="supply"/>
          </ParameterMapSet>
          <ParameterActivityMapSet>
            <ParameterActivityMap>
              <Provided name="outer" interface="Settings" parameter="Volts"/>
              <Required name="inner" interface="Raw" parameter="Counts"/>
              <GetActivity>
                <MathOperation outputVariableRef="outer">
                  <VariableRef variableRef="inner"/><Value value="8"/><Operator operator="divide"/>
                </MathOperation>
              </GetActivity>
              <SetActivity>
                <MathOperation outputVariableRef="inner">
                  <VariableRef variableRef="outer"/>
                  <Value value="8"/>
                  <Operator operator="multiply"/>
                  <Operator operator="round"/>
                </MathOperation>
              </SetActivity>
            </ParameterActivityMap>
            <ParameterActivityMap>
              <Provided name="outer" interface="Settings" parameter="Celsius"/>
              <Required name="inner" interface="Raw" parameter="Kelvin"/>
              <GetActivity>
                <MathOperation outputVariableRef="outer">
                  <VariableRef variableRef="inner"/><Value value="273"/><Operator operator="subtract"/>
                </MathOperation>
              </GetActivity>
            </ParameterActivityMap>
          </ParameterActivityMapSet>
        </Implementation>
      </Component>
      <Component name="Chip">
        <ProvidedInterfaceSet>
          <Interface name="Inbox" type="Events">
            <GenericTypeMapSet>
              <AlternateSet>
                <Alternate>
                  <GenericTypeMap name="Code" type="U8" fixedValue="1"/>
                  <GenericTypeMap name="Detail" type="U16"/>
                </Alternate>
                <Alternate>
                  <GenericTypeMap name="Code" type="U8" fixedValue="2"/>
                  <GenericTypeMap name="Detail" type="Status"/>
                </Alternate>
                <Alternate>
                  <GenericTypeMap name="Code" type="U8">
                    <ValidRange><MinMaxRange min="0" max="9" rangeType="inclusiveMinInclusiveMax"/></ValidRange>
                  </GenericTypeMap>
                  <GenericTypeMap name="Detail" type="U16"/>
                </Alternate>
              </AlternateSet>
            </GenericTypeMapSet>
          </Interface>
        </ProvidedInterfaceSet>
        <RequiredInterfaceSet>
          <Interface name="Registers" type="Registers">
            <GenericTypeMapSet>
              <AlternateSet>
                <Alternate>
                  <GenericTypeMap name="Address" type="U8" fixedValue="16"/>
                  <GenericTypeMap name="Data" type="Status"/>
                </Alternate>
                <Alternate>
                  <GenericTypeMap name="Address" type="U8" fixedValue="32"/>
                  <GenericTypeMap name="Data" type="Little"/>
                </Alternate>
              </AlternateSet>
            </GenericTypeMapSet>
          </Interface>
          <Interface name="Outbox" type="Events">
            <GenericTypeMapSet>
              <AlternateSet>
                <Alternate>
                  <GenericTypeMap name="Code" type="U8" fixedValue="1"/>
                  <GenericTypeMap name="Detail" type="U16"/>
                </Alternate>
                <Alternate>
                  <GenericTypeMap name="Code" type="U8" fixedValue="2"/>
                  <GenericTypeMap name="Detail" type="Status"/>
                </Alternate>
                <Alternate>
                  <GenericTypeMap name="Code" type="U8">
                    <ValidRange><MinMaxRange min="0" max="9" rangeType="inclusiveMinInclusiveMax"/></ValidRange>
                  </GenericTypeMap>
                  <GenericTypeMap name="Detail" type="U16"/>
                </Alternate>
              </AlternateSet>
            </GenericTypeMapSet>
          </Interface>
        </RequiredInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="status" type="Status"/>
            <Variable name="level" type="Little"/>
            <Variable name="detail" type="U16"/>
          </VariableSet>
          <ActivitySet>
            <Activity name="Refresh">
              <Body>
                <SendCommandPrimitive interface="Registers" command="Read">
                  <ArgumentValue name="address"><Value value="16"/></ArgumentValue>
                  <ArgumentValue name="data"><VariableRef variableRef="status"/></ArgumentValue>
                </SendCommandPrimitive>
                <SendCommandPrimitive interface="Registers" command="Read" transaction="Level">
                  <ArgumentValue name="address"><Value value="32"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="Restore">
              <Body>
                <SendCommandPrimitive interface="Registers" command="Write">
                  <ArgumentValue name="data"><VariableRef variableRef="level"/></ArgumentValue>
                </SendCommandPrimitive>
                <SendCommandPrimitive interface="Registers" command="Write">
                  <ArgumentValue name="data"><VariableRef variableRef="status"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="Forward">
              <Argument name="code" type="U8"/>
              <Body>
                <SendCommandPrimitive interface="Outbox" command="Post">
                  <ArgumentValue name="code"><VariableRef variableRef="code"/></ArgumentValue>
                  <ArgumentValue name="detail"><VariableRef variableRef="detail"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="Report">
              <Body>
                <SendCommandPrimitive interface="Outbox" command="Post">
                  <ArgumentValue name="detail"><VariableRef variableRef="status"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
          </ActivitySet>
          <StateMachineSet>
            <StateMachine name="Chip">
              <EntryState name="Ready"/>
              <Transition name="Level" fromState="Ready" toState="Ready">
                <OnCommandPrimitive interface="Registers" command="Read" transaction="Level">
                  <ArgumentValue name="data" outputVariableRef="level"/>
                </OnCommandPrimitive>
              </Transition>
              <Transition name="Number" fromState="Ready" toState="Ready">
                <OnCommandPrimitive interface="Inbox" command="Post">
                  <ArgumentValue name="detail" outputVariableRef="detail"/>
                </OnCommandPrimitive>
              </Transition>
              <Transition name="Status" fromState="Ready" toState="Ready">
                <OnCommandPrimitive interface="Inbox" command="Post">
                  <ArgumentValue name="detail" outputVariableRef="status"/>
                </OnCommandPrimitive>
                <Do activity="Report"/>
              </Transition>
            </StateMachine>
          </StateMachineSet>
        </Implementation>
      </Component>
      <Component name="Echo">
        <ProvidedInterfaceSet><Interface name="Tap" type="Link"/></ProvidedInterfaceSet>
        <RequiredInterfaceSet><Interface name="Link" type="Link"/></RequiredInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="ping" type="Ping"/>
            <Variable name="pong" type="Pong"/>
            <Variable name="any" type="Packet"/>
            <Variable name="raw" type="Octets"/>
          </VariableSet>
          <ActivitySet>
            <Activity name="Answer">
              <Body>
                <MathOperation outputVariableRef="pong.Token">
                  <VariableRef variableRef="ping.Token"/><Value value="256"/><Operator operator="multiply"/>
                </MathOperation>
                <SendCommandPrimitive interface="Link" command="Send">
                  <ArgumentValue name="data"><VariableRef variableRef="pong"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="Pass">
              <Body>
                <SendCommandPrimitive interface="Link" command="Send">
                  <ArgumentValue name="data"><VariableRef variableRef="raw"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="Show">
              <Body>
                <SendCommandPrimitive interface="Tap" command="Last">
                  <ArgumentValue name="data"><VariableRef variableRef="any"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
          </ActivitySet>
          <StateMachineSet>
            <StateMachine name="Echo">
              <EntryState name="Ready"/>
              <Transition name="Ping" fromState="Ready" toState="Ready">
                <OnCommandPrimitive interface="Link" command="Receive">
                  <ArgumentValue name="data" outputVariableRef="ping"/>
                </OnCommandPrimitive>
                <Do activity="Answer"/>
              </Transition>
              <Transition name="Other" fromState="Ready" toState="Ready">
                <OnCommandPrimitive interface="Link" command="Receive">
                  <ArgumentValue name="data" outputVariableRef="any"/>
                </OnCommandPrimitive>
              </Transition>
              <Transition name="Pass" fromState="Ready" toState="Ready">
                <OnCommandPrimitive interface="Tap" command="Send">
                  <ArgumentValue name="data" outputVariableRef="raw"/>
                </OnCommandPrimitive>
                <Do activity="Pass"/>
              </Transition>
              <Transition name="Show" fromState="Ready" toState="Ready">
                <OnCommandPrimitive interface="Tap" command="Last"/>
                <Do activity="Show"/>
              </Transition>
            </StateMachine>
          </StateMachineSet>
        </Implementation>
      </Component>
    </ComponentSet>
  </Package>
</DataSheet>
