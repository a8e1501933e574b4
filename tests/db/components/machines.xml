<?xml version="1.0" encoding="UTF-8"?>
<DataSheet xmlns="http://www.ccsds.org/schema/sois/seds">
  <Device name="Fixture"/>
  <Package name="Plant">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <IntegerDataType name="Level">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <Range><MinMaxRange min="0" max="100" rangeType="inclusiveMinInclusiveMax"/></Range>
      </IntegerDataType>
    </DataTypeSet>
    <DeclaredInterfaceSet>
      <Interface name="Control">
        <CommandSet>
          <Command name="Open" mode="async"><Argument name="level" type="Level"/></Command>
          <Command name="Adjust" mode="async"><Argument name="level" type="Level"/></Command>
          <Command name="Close" mode="async"/>
          <Command name="Spin" mode="async"/>
        </CommandSet>
      </Interface>
      <Interface name="Tracer">
        <CommandSet><Command name="Step" mode="async"><Argument name="step" type="U8"/></Command></CommandSet>
      </Interface>
      <Interface name="Memory">
        <CommandSet>
          <Command name="Read" mode="sync">
            <Argument name="address" type="U8" mode="in"/>
            <Argument name="value" type="U8" mode="out"/>
          </Command>
          <Command name="Write" mode="sync">
            <Argument name="address" type="U8" mode="in"/>
            <Argument name="value" type="U8" mode="in" defaultValue="255"/>
          </Command>
          <Command name="Bump" mode="sync"><Argument name="value" type="U8" mode="inout"/></Command>
        </CommandSet>
      </Interface>
      <Interface name="Job">
        <ParameterSet><Parameter name="Limit" type="U8" mode="sync"/></ParameterSet>
        <CommandSet>
          <Command name="Sum" mode="sync">
            <Argument name="seed" type="U8" mode="inout"/>
            <Argument name="progress" type="U8" mode="notify"/>
            <Argument name="total" type="U8" mode="out"/>
          </Command>
          <Command name="Poke" mode="sync"><Argument name="address" type="U8" mode="in"/></Command>
        </CommandSet>
      </Interface>
    </DeclaredInterfaceSet>
    <ComponentSet>
      <Component name="Valve">
        <ProvidedInterfaceSet><Interface name="Control" type="Control"/></ProvidedInterfaceSet>
        <RequiredInterfaceSet><Interface name="Trace" type="Tracer"/></RequiredInterfaceSet>
        <Implementation>
          <VariableSet><Variable name="level" type="Level"/></VariableSet>
          <ActivitySet>
            <Activity name="Log">
              <Argument name="step" type="U8"/>
              <Body>
                <SendCommandPrimitive interface="Trace" command="Step">
                  <ArgumentValue name="step"><VariableRef variableRef="step"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
          </ActivitySet>
          <StateMachineSet>
            <StateMachine name="Valve" defaultEntryState="Shut">
              <State name="Shut">
                <OnEntry activity="Log"><ArgumentValue name="step"><Value value="1"/></ArgumentValue></OnEntry>
                <OnExit activity="Log"><ArgumentValue name="step"><Value value="2"/></ArgumentValue></OnExit>
              </State>
              <State name="Open">
                <OnEntry activity="Log"><ArgumentValue name="step"><Value value="4"/></ArgumentValue></OnEntry>
                <OnExit activity="Log"><ArgumentValue name="step"><Value value="5"/></ArgumentValue></OnExit>
              </State>
              <State name="Purging"/>
              <State name="Left"/>
              <State name="Right"/>
              <ExitState name="Stuck"/>
              <Transition name="Open" fromState="Shut" toState="Open">
                <OnCommandPrimitive interface="Control" command="Open">
                  <ArgumentValue name="level" outputVariableRef="level"/>
                </OnCommandPrimitive>
                <Guard>
                  <Condition>
                    <FirstOperand variableRef="level"/>
                    <ComparisonOperator>greaterThan</ComparisonOperator>
                    <Value value="0"/>
                  </Condition>
                </Guard>
                <Do activity="Log"><ArgumentValue name="step"><Value value="3"/></ArgumentValue></Do>
              </Transition>
              <Transition name="Stay" fromState="Shut" toState="Shut">
                <OnCommandPrimitive interface="Control" command="Open"/>
                <Do activity="Log"><ArgumentValue name="step"><Value value="9"/></ArgumentValue></Do>
              </Transition>
              <Transition name="Low" fromState="Open" toState="Open">
                <OnCommandPrimitive interface="Control" command="Adjust">
                  <ArgumentValue name="level" outputVariableRef="level"/>
                </OnCommandPrimitive>
                <Guard>
                  <Condition>
                    <FirstOperand variableRef="level"/>
                    <ComparisonOperator>lessThanEquals</ComparisonOperator>
                    <Value value="50"/>
                  </Condition>
                </Guard>
                <Do activity="Log"><ArgumentValue name="step"><Value value="6"/></ArgumentValue></Do>
              </Transition>
              <Transition name="High" fromState="Open" toState="Open">
                <OnCommandPrimitive interface="Control" command="Adjust">
                  <ArgumentValue name="level" outputVariableRef="level"/>
                </OnCommandPrimitive>
                <Guard>
                  <ANDedConditions>
                    <Condition>
                      <FirstOperand variableRef="level"/>
                      <ComparisonOperator>greaterThanEquals</ComparisonOperator>
                      <Value value="50"/>
                    </Condition>
                    <Condition>
                      <FirstOperand variableRef="level"/>
                      <ComparisonOperator>lessThan</ComparisonOperator>
                      <Value value="90"/>
                    </Condition>
                  </ANDedConditions>
                </Guard>
                <Do activity="Log"><ArgumentValue name="step"><Value value="7"/></ArgumentValue></Do>
              </Transition>
              <Transition name="Warn" fromState="Open" toState="Open">
                <OnTimer nanosecondsAfterEntry="10000000"/>
                <Do activity="Log"><ArgumentValue name="step"><Value value="8"/></ArgumentValue></Do>
              </Transition>
              <Transition name="Trip" fromState="Open" toState="Purging">
                <OnTimer nanosecondsAfterEntry="20000000"/>
                <Guard>
                  <Condition>
                    <FirstOperand variableRef="level"/>
                    <ComparisonOperator>greaterThan</ComparisonOperator>
                    <Value value="80"/>
                  </Condition>
                </Guard>
              </Transition>
              <Transition name="Jam" fromState="Open" toState="Stuck">
                <OnTimer nanosecondsAfterEntry="30000000"/>
              </Transition>
              <Transition name="Purged" fromState="Purging" toState="Shut"><OnTimer nanosecondsAfterEntry="0"/></Transition>
              <Transition name="Close" fromState="Open" toState="Shut">
                <OnCommandPrimitive interface="Control" command="Close"/>
              </Transition>
              <Transition name="Spin" fromState="Shut" toState="Left">
                <OnCommandPrimitive interface="Control" command="Spin"/>
              </Transition>
              <Transition name="There" fromState="Left" toState="Right"><OnTimer nanosecondsAfterEntry="0"/></Transition>
              <Transition name="Back" fromState="Right" toState="Left"><OnTimer nanosecondsAfterEntry="0"/></Transition>
            </StateMachine>
          </StateMachineSet>
        </Implementation>
      </Component>
      <Component name="Pair">
        <ProvidedInterfaceSet><Interface name="Control" type="Control"/></ProvidedInterfaceSet>
        <RequiredInterfaceSet><Interface name="Trace" type="Tracer"/></RequiredInterfaceSet>
        <Implementation>
          <ActivitySet>
            <Activity name="Log">
              <Argument name="step" type="U8"/>
              <Body>
                <SendCommandPrimitive interface="Trace" command="Step">
                  <ArgumentValue name="step"><VariableRef variableRef="step"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
          </ActivitySet>
          <StateMachineSet>
            <StateMachine name="Slow">
              <EntryState name="Idle"/>
              <State name="Done"/>
              <Transition name="Tick" fromState="Idle" toState="Done">
                <OnTimer nanosecondsAfterEntry="7000000"/>
                <Do activity="Log"><ArgumentValue name="step"><Value value="7"/></ArgumentValue></Do>
              </Transition>
              <Transition name="Close" fromState="Idle" toState="Idle">
                <OnCommandPrimitive interface="Control" command="Close"/>
                <Do activity="Log"><ArgumentValue name="step"><Value value="1"/></ArgumentValue></Do>
              </Transition>
            </StateMachine>
            <StateMachine name="Fast">
              <EntryState name="Idle"/>
              <State name="Done"/>
              <Transition name="Tick" fromState="Idle" toState="Done">
                <OnTimer nanosecondsAfterEntry="3000000"/>
                <Do activity="Log"><ArgumentValue name="step"><Value value="3"/></ArgumentValue></Do>
              </Transition>
              <Transition name="Close" fromState="Done" toState="Done">
                <OnCommandPrimitive interface="Control" command="Close"/>
                <Do activity="Log"><ArgumentValue name="step"><Value value="2"/></ArgumentValue></Do>
              </Transition>
            </StateMachine>
          </StateMachineSet>
        </Implementation>
      </Component>
      <Component name="Adder">
        <ProvidedInterfaceSet><Interface name="Job" type="Job"/></ProvidedInterfaceSet>
        <RequiredInterfaceSet><Interface name="Memory" type="Memory"/></RequiredInterfaceSet>
        <Implementation>
          <VariableSet>
            <Variable name="seed" type="U8"/>
            <Variable name="a" type="U8"/>
            <Variable name="b" type="U8"/>
            <Variable name="limit" type="U8"/>
          </VariableSet>
          <ActivitySet>
            <Activity name="Fetch">
              <Body>
                <SendCommandPrimitive interface="Memory" command="Read" transaction="First">
                  <ArgumentValue name="address"><Value value="1"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="FetchSecond">
              <Body>
                <SendCommandPrimitive interface="Job" command="Sum" transaction="Sum">
                  <ArgumentValue name="progress"><Value value="50"/></ArgumentValue>
                </SendCommandPrimitive>
                <SendCommandPrimitive interface="Memory" command="Read" transaction="Second">
                  <ArgumentValue name="address"><Value value="2"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="Finish">
              <Body>
                <MathOperation outputVariableRef="a">
                  <VariableRef variableRef="a"/>
                  <VariableRef variableRef="b"/>
                  <Operator operator="add"/>
                  <VariableRef variableRef="seed"/>
                  <Operator operator="add"/>
                </MathOperation>
                <SendCommandPrimitive interface="Job" command="Sum" transaction="Sum">
                  <ArgumentValue name="seed"><VariableRef variableRef="b"/></ArgumentValue>
                  <ArgumentValue name="total"><VariableRef variableRef="a"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="Fail">
              <Body><SendCommandPrimitive interface="Job" command="Sum" transaction="Sum" failed="true"/></Body>
            </Activity>
            <Activity name="Poke">
              <Body>
                <SendCommandPrimitive interface="Memory" command="Read">
                  <ArgumentValue name="address"><VariableRef variableRef="a"/></ArgumentValue>
                  <ArgumentValue name="value"><VariableRef variableRef="b"/></ArgumentValue>
                </SendCommandPrimitive>
                <SendCommandPrimitive interface="Memory" command="Bump">
                  <ArgumentValue name="value"><VariableRef variableRef="b"/></ArgumentValue>
                </SendCommandPrimitive>
                <SendCommandPrimitive interface="Memory" command="Write">
                  <ArgumentValue name="address"><VariableRef variableRef="b"/></ArgumentValue>
                </SendCommandPrimitive>
              </Body>
            </Activity>
            <Activity name="Confirm">
              <Body><SendParameterPrimitive interface="Job" parameter="Limit" operation="set" transaction="Set"/></Body>
            </Activity>
            <Activity name="Tell">
              <Body>
                <SendParameterPrimitive interface="Job" parameter="Limit" operation="get" transaction="Get">
                  <ArgumentValue><VariableRef variableRef="limit"/></ArgumentValue>
                </SendParameterPrimitive>
              </Body>
            </Activity>
          </ActivitySet>
          <StateMachineSet>
            <StateMachine name="Adding">
              <EntryState name="Idle"/>
              <State name="First"/>
              <State name="Second"/>
              <Transition name="Start" fromState="Idle" toState="First">
                <OnCommandPrimitive interface="Job" command="Sum" transaction="Sum">
                  <ArgumentValue name="seed" outputVariableRef="seed"/>
                </OnCommandPrimitive>
                <Do activity="Fetch"/>
              </Transition>
              <Transition name="GotFirst" fromState="First" toState="Second">
                <OnCommandPrimitive interface="Memory" command="Read" transaction="First">
                  <ArgumentValue name="value" outputVariableRef="a"/>
                </OnCommandPrimitive>
                <Do activity="FetchSecond"/>
              </Transition>
              <Transition name="LostFirst" fromState="First" toState="Idle">
                <OnCommandPrimitive interface="Memory" command="Read" transaction="First" failed="true"/>
                <Do activity="Fail"/>
              </Transition>
              <Transition name="GotSecond" fromState="Second" toState="Idle">
                <OnCommandPrimitive interface="Memory" command="Read" transaction="Second">
                  <ArgumentValue name="value" outputVariableRef="b"/>
                </OnCommandPrimitive>
                <Do activity="Finish"/>
              </Transition>
              <Transition name="Poke" fromState="Idle" toState="Idle">
                <OnCommandPrimitive interface="Job" command="Poke">
                  <ArgumentValue name="address" outputVariableRef="a"/>
                </OnCommandPrimitive>
                <Do activity="Poke"/>
              </Transition>
              <Transition name="Set" fromState="Idle" toState="Idle">
                <OnParameterPrimitive interface="Job" parameter="Limit" operation="set" transaction="Set">
                  <VariableRef>limit</VariableRef>
                </OnParameterPrimitive>
                <Do activity="Confirm"/>
              </Transition>
              <Transition name="Get" fromState="Idle" toState="Idle">
                <OnParameterPrimitive interface="Job" parameter="Limit" operation="get" transaction="Get"/>
                <Do activity="Tell"/>
              </Transition>
            </StateMachine>
          </StateMachineSet>
        </Implementation>
      </Component>
    </ComponentSet>
  </Package>
</DataSheet>
