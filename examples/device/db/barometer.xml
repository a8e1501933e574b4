<?xml version="1.0" encoding="UTF-8"?>
<DataSheet xmlns="http://www.ccsds.org/schema/sois/seds">
  <Device name="Barometer"/>
  <Package name="Baro" shortDescription="An invented pressure sensor on a serial link">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="U16"><IntegerDataEncoding sizeInBits="16" encoding="unsigned"/></IntegerDataType>
      <FloatDataType name="Pressure"><Range><PrecisionRange>double</PrecisionRange></Range></FloatDataType>
      <IntegerDataType name="Attempts">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <Range><MinMaxRange min="1" max="5" rangeType="inclusiveMinInclusiveMax"/></Range>
      </IntegerDataType>
      <ContainerDataType name="Frame" abstract="true">
        <EntryList><FixedValueEntry name="Sync" type="U8" fixedValue="165"/><Entry name="Kind" type="U8"/></EntryList>
        <TrailerEntryList>
          <ErrorControlEntry name="Checksum" type="U8" errorControlType="CHECKSUM_LONGITUDINAL"/>
        </TrailerEntryList>
      </ContainerDataType>
      <ContainerDataType name="Trigger" baseType="Frame" shortDescription="Starts a conversion">
        <ConstraintSet><ValueConstraint entry="Kind" value="1"/></ConstraintSet>
      </ContainerDataType>
      <ContainerDataType name="Sample" baseType="Frame" shortDescription="The result of a conversion">
        <ConstraintSet><ValueConstraint entry="Kind" value="129"/></ConstraintSet>
        <EntryList><Entry name="Counts" type="U16"/></EntryList>
      </ContainerDataType>
      <ContainerDataType name="Fault" baseType="Frame" shortDescription="The sensor has failed its self-test">
        <ConstraintSet><ValueConstraint entry="Kind" value="238"/></ConstraintSet>
        <EntryList><Entry name="Code" type="U8"/></EntryList>
      </ContainerDataType>
    </DataTypeSet>
    <DeclaredInterfaceSet>
      <Interface name="Serial" level="subnetwork" shortDescription="A link that carries whole frames">
        <CommandSet>
          <Command name="Send" mode="async"><Argument name="Frame" type="Frame" mode="in" dataUnit="true"/></Command>
          <Command name="Receive" mode="async"><Argument name="Frame" type="Frame" mode="out" dataUnit="true"/></Command>
        </CommandSet>
      </Interface>
      <Interface name="Barometer" level="functional">
        <ParameterSet>
          <Parameter name="MaxAttempts" type="Attempts" mode="sync" shortDescription="How often to ask before giving up"/>
        </ParameterSet>
        <CommandSet>
          <Command name="Measure" mode="sync"><Argument name="Pressure" type="Pressure" mode="out" unit="hPa"/></Command>
        </CommandSet>
      </Interface>
    </DeclaredInterfaceSet>
    <ComponentSet>
      <Component name="Driver" shortDescription="Turns a request for the pressure into frames, with retries">
        <ProvidedInterfaceSet><Interface name="Sensor" type="Barometer"/></ProvidedInterfaceSet>
        <RequiredInterfaceSet><Interface name="Link" type="Serial"/></RequiredInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="MaxAttempts" type="Attempts" initialValue="2"/>
            <Variable name="Attempt" type="U8"/>
            <Variable name="Trigger" type="Trigger"/>
            <Variable name="Sample" type="Sample"/>
            <Variable name="Fault" type="Fault"/>
            <Variable name="Pressure" type="Pressure" unit="hPa"/>
          </VariableSet>
          <ParameterMapSet>
            <ParameterMap interface="Sensor" parameter="MaxAttempts" variableRef="MaxAttempts"/>
          </ParameterMapSet>
          <ActivitySet>
            <Activity name="Begin">
              <Body><Assignment outputVariableRef="Attempt"><Value value="0"/></Assignment></Body>
            </Activity>
            <Activity name="Ask">
              <Body>
                <MathOperation outputVariableRef="Attempt">
                  <VariableRef variableRef="Attempt"/><Value value="1"/><Operator operator="add"/>
                </MathOperation>
                <SendCommandPrimitive interface="Link" command="Send">
                  <ArgumentValue name="Frame"><VariableRef variableRef="Trigger"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="Report">
              <Body>
                <Calibration outputVariableRef="Pressure" inputVariableRef="Sample.Counts">
                  <PolynomialCalibrator>
                    <Term coefficient="300" exponent="0"/>
                    <Term coefficient="0.015625" exponent="1"/>
                  </PolynomialCalibrator>
                </Calibration>
                <SendCommandPrimitive interface="Sensor" command="Measure" transaction="Measurement">
                  <ArgumentValue name="Pressure"><VariableRef variableRef="Pressure"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="GiveUp">
              <Body>
                <SendCommandPrimitive interface="Sensor" command="Measure" transaction="Measurement" failed="true"/>
              </Body>
            </Activity>
          </ActivitySet>
          <StateMachineSet>
            <StateMachine name="Exchange" defaultEntryState="Idle">
              <State name="Idle"/>
              <State name="Waiting" shortDescription="A trigger is on its way, or its sample is">
                <OnEntry activity="Ask"/>
              </State>
              <State name="Retrying"/>
              <ExitState name="Broken"/>
              <Transition name="Start" fromState="Idle" toState="Waiting">
                <OnCommandPrimitive interface="Sensor" command="Measure" transaction="Measurement"/>
                <Do activity="Begin"/>
              </Transition>
              <Transition name="Finish" fromState="Waiting" toState="Idle">
                <OnCommandPrimitive interface="Link" command="Receive">
                  <ArgumentValue name="Frame" outputVariableRef="Sample"/>
                </OnCommandPrimitive>
                <Do activity="Report"/>
              </Transition>
              <Transition name="Break" fromState="Waiting" toState="Broken">
                <OnCommandPrimitive interface="Link" command="Receive">
                  <ArgumentValue name="Frame" outputVariableRef="Fault"/>
                </OnCommandPrimitive>
                <Do activity="GiveUp"/>
              </Transition>
              <Transition name="Retry" fromState="Waiting" toState="Retrying">
                <OnTimer nanosecondsAfterEntry="50000000"/>
                <Guard>
                  <Condition>
                    <FirstOperand variableRef="Attempt"/>
                    <ComparisonOperator>lessThan</ComparisonOperator>
                    <SecondOperand variableRef="MaxAttempts"/>
                  </Condition>
                </Guard>
              </Transition>
              <Transition name="TimeOut" fromState="Waiting" toState="Idle">
                <OnTimer nanosecondsAfterEntry="50000000"/>
                <Do activity="GiveUp"/>
              </Transition>
              <Transition name="AskAgain" fromState="Retrying" toState="Waiting">
                <OnTimer nanosecondsAfterEntry="0"/>
              </Transition>
            </StateMachine>
          </StateMachineSet>
        </Implementation>
      </Component>
    </ComponentSet>
  </Package>
</DataSheet>
