<?xml version="1.0" encoding="UTF-8"?>
<!-- Kestrel is an invented 3U Earth-imaging CubeSat. The database is written for Yamcs, so read it with the options in kestrel.toml. -->
<SpaceSystem name="Kestrel" shortDescription="A 3U Earth-imaging CubeSat." xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U1" signed="false"><IntegerDataEncoding sizeInBits="1"/></IntegerParameterType>
      <IntegerParameterType name="U3" signed="false"><IntegerDataEncoding sizeInBits="3"/></IntegerParameterType>
      <IntegerParameterType name="U8" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="U11" signed="false"><IntegerDataEncoding sizeInBits="11"/></IntegerParameterType>
      <IntegerParameterType name="U14" signed="false"><IntegerDataEncoding sizeInBits="14"/></IntegerParameterType>
      <IntegerParameterType name="U16" signed="false"><IntegerDataEncoding sizeInBits="16"/></IntegerParameterType>
      <IntegerParameterType name="SequenceFlags" signed="false" initialValue="3"><IntegerDataEncoding sizeInBits="2"/></IntegerParameterType>
      <AbsoluteTimeParameterType name="OnboardTime">
        <Encoding units="seconds"><IntegerDataEncoding sizeInBits="32"/></Encoding>
        <ReferenceTime><Epoch>GPS</Epoch></ReferenceTime>
      </AbsoluteTimeParameterType>
      <EnumeratedParameterType name="Mode" shortDescription="What the spacecraft is doing.">
        <IntegerDataEncoding sizeInBits="3"/>
        <EnumerationList>
          <Enumeration value="0" label="SAFE"/>
          <Enumeration value="1" label="DETUMBLE"/>
          <Enumeration value="2" label="SUN_POINT"/>
          <Enumeration value="3" label="IMAGING"/>
          <Enumeration value="4" label="DOWNLINK"/>
        </EnumerationList>
      </EnumeratedParameterType>
      <EnumeratedParameterType name="Severity">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList>
          <Enumeration value="1" label="INFO"/>
          <Enumeration value="2" label="WARNING"/>
          <Enumeration value="3" label="FAULT"/>
        </EnumerationList>
        <DefaultAlarm>
          <EnumerationAlarmList>
            <EnumerationAlarm enumerationLabel="WARNING" alarmLevel="warning"/>
            <EnumerationAlarm enumerationLabel="FAULT" alarmLevel="critical"/>
          </EnumerationAlarmList>
        </DefaultAlarm>
      </EnumeratedParameterType>
      <BooleanParameterType name="Switch" zeroStringValue="OFF" oneStringValue="ON"><IntegerDataEncoding sizeInBits="1"/></BooleanParameterType>
      <FloatParameterType name="Volts">
        <UnitSet><Unit>V</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="12">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.00390625" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
        <DefaultAlarm>
          <StaticAlarmRanges>
            <WarningRange minInclusive="7.0" maxInclusive="8.4"/>
            <CriticalRange minInclusive="6.4" maxInclusive="8.6"/>
          </StaticAlarmRanges>
        </DefaultAlarm>
      </FloatParameterType>
      <FloatParameterType name="Amperes">
        <UnitSet><Unit>A</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement">
          <DefaultCalibrator><PolynomialCalibrator><Term coefficient="0.0009765625" exponent="1"/></PolynomialCalibrator></DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="Celsius">
        <UnitSet><Unit>degC</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="12">
          <DefaultCalibrator>
            <PolynomialCalibrator><Term coefficient="-55" exponent="0"/><Term coefficient="0.125" exponent="1"/></PolynomialCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
      </FloatParameterType>
      <FloatParameterType name="Watts">
        <UnitSet><Unit>W</Unit></UnitSet>
        <ToString><NumberFormat minimumFractionDigits="2" maximumFractionDigits="2"/></ToString>
        <DefaultAlarm><StaticAlarmRanges><CriticalRange minInclusive="-5"/></StaticAlarmRanges></DefaultAlarm>
      </FloatParameterType>
      <FloatParameterType name="Real"><FloatDataEncoding sizeInBits="32"/></FloatParameterType>
      <AggregateParameterType name="Quaternion">
        <MemberList>
          <Member name="w" typeRef="Real" initialValue="1"/>
          <Member name="x" typeRef="Real"/>
          <Member name="y" typeRef="Real"/>
          <Member name="z" typeRef="Real"/>
        </MemberList>
      </AggregateParameterType>
      <IntegerParameterType name="Rpm">
        <UnitSet><Unit>rpm</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16" encoding="twosComplement"/>
      </IntegerParameterType>
      <ArrayParameterType name="WheelSpeeds" arrayTypeRef="Rpm">
        <DimensionList>
          <Dimension><StartingIndex><FixedValue>0</FixedValue></StartingIndex><EndingIndex><FixedValue>2</FixedValue></EndingIndex></Dimension>
        </DimensionList>
      </ArrayParameterType>
      <StringParameterType name="Message">
        <StringDataEncoding encoding="UTF-8">
          <Variable maxSizeInBits="2040">
            <DynamicValue><ParameterInstanceRef parameterRef="MESSAGE_LENGTH"/><LinearAdjustment slope="8"/></DynamicValue>
          </Variable>
        </StringDataEncoding>
      </StringParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="VERSION" parameterTypeRef="U3"/>
      <Parameter name="IS_COMMAND" parameterTypeRef="U1"/>
      <Parameter name="HAS_SECONDARY_HEADER" parameterTypeRef="U1" initialValue="1"/>
      <Parameter name="APID" parameterTypeRef="U11" shortDescription="Which application the packet is from or for."/>
      <Parameter name="SEQUENCE_FLAGS" parameterTypeRef="SequenceFlags"/>
      <Parameter name="SEQUENCE_COUNT" parameterTypeRef="U14"/>
      <Parameter name="PACKET_LENGTH" parameterTypeRef="U16" shortDescription="The bytes after the primary header, less one."/>
      <Parameter name="TIME" parameterTypeRef="OnboardTime"/>
      <Parameter name="MODE" parameterTypeRef="Mode"/>
      <Parameter name="HEATER_ON" parameterTypeRef="Switch" shortDescription="Whether the battery heater is on."/>
      <Parameter name="BUS_VOLTAGE" parameterTypeRef="Volts"/>
      <Parameter name="BUS_CURRENT" parameterTypeRef="Amperes" shortDescription="Positive while the battery charges."/>
      <Parameter name="BATTERY_TEMP" parameterTypeRef="Celsius"/>
      <Parameter name="CAMERA_TEMP" parameterTypeRef="Celsius"/>
      <Parameter name="COMMANDS_ACCEPTED" parameterTypeRef="U8"/>
      <Parameter name="COMMANDS_REJECTED" parameterTypeRef="U8"/>
      <Parameter name="BUS_POWER" parameterTypeRef="Watts"><ParameterProperties dataSource="derived"/></Parameter>
      <Parameter name="ORIENTATION" parameterTypeRef="Quaternion" shortDescription="From the inertial frame to the body's."/>
      <Parameter name="WHEEL_SPEED" parameterTypeRef="WheelSpeeds"/>
      <Parameter name="SEVERITY" parameterTypeRef="Severity"/>
      <Parameter name="MESSAGE_LENGTH" parameterTypeRef="U8"/>
      <Parameter name="MESSAGE" parameterTypeRef="Message"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="SpacePacket" abstract="true" shortDescription="The CCSDS primary header.">
        <EntryList>
          <ParameterRefEntry parameterRef="VERSION"/>
          <ParameterRefEntry parameterRef="IS_COMMAND"/>
          <ParameterRefEntry parameterRef="HAS_SECONDARY_HEADER"/>
          <ParameterRefEntry parameterRef="APID"/>
          <ParameterRefEntry parameterRef="SEQUENCE_FLAGS"/>
          <ParameterRefEntry parameterRef="SEQUENCE_COUNT"/>
          <ParameterRefEntry parameterRef="PACKET_LENGTH"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Telemetry" abstract="true">
        <EntryList><ParameterRefEntry parameterRef="TIME"/></EntryList>
        <BaseContainer containerRef="SpacePacket">
          <RestrictionCriteria>
            <ComparisonList>
              <Comparison parameterRef="VERSION" value="0"/>
              <Comparison parameterRef="IS_COMMAND" value="0"/>
              <Comparison parameterRef="HAS_SECONDARY_HEADER" value="1"/>
            </ComparisonList>
          </RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Housekeeping" shortDescription="Power and thermal state, every ten seconds.">
        <EntryList>
          <ParameterRefEntry parameterRef="MODE"/>
          <ParameterRefEntry parameterRef="HEATER_ON"/>
          <ParameterRefEntry parameterRef="BUS_VOLTAGE"/>
          <ParameterRefEntry parameterRef="BUS_CURRENT"/>
          <ParameterRefEntry parameterRef="BATTERY_TEMP"/>
          <ParameterRefEntry parameterRef="CAMERA_TEMP"/>
          <ParameterRefEntry parameterRef="COMMANDS_ACCEPTED"/>
          <ParameterRefEntry parameterRef="COMMANDS_REJECTED"/>
        </EntryList>
        <BaseContainer containerRef="Telemetry">
          <RestrictionCriteria><Comparison parameterRef="APID" value="100"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Attitude">
        <EntryList>
          <ParameterRefEntry parameterRef="ORIENTATION"/>
          <ArrayParameterRefEntry parameterRef="WHEEL_SPEED"/>
        </EntryList>
        <BaseContainer containerRef="Telemetry">
          <RestrictionCriteria><Comparison parameterRef="APID" value="101"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
      <SequenceContainer name="Event">
        <EntryList>
          <ParameterRefEntry parameterRef="SEVERITY"/>
          <ParameterRefEntry parameterRef="MESSAGE_LENGTH"/>
          <ParameterRefEntry parameterRef="MESSAGE"/>
        </EntryList>
        <BaseContainer containerRef="Telemetry">
          <RestrictionCriteria><Comparison parameterRef="APID" value="102"/></RestrictionCriteria>
        </BaseContainer>
      </SequenceContainer>
    </ContainerSet>
    <AlgorithmSet>
      <MathAlgorithm name="BusPower">
        <MathOperation outputParameterRef="BUS_POWER">
          <ParameterInstanceRefOperand parameterRef="BUS_VOLTAGE"/>
          <ParameterInstanceRefOperand parameterRef="BUS_CURRENT"/>
          <Operator>*</Operator>
          <TriggerSet><OnParameterUpdateTrigger parameterRef="BUS_CURRENT"/></TriggerSet>
        </MathOperation>
      </MathAlgorithm>
    </AlgorithmSet>
  </TelemetryMetaData>
  <CommandMetaData>
    <ArgumentTypeSet>
      <IntegerArgumentType name="Byte" signed="false"><IntegerDataEncoding sizeInBits="8"/></IntegerArgumentType>
      <BooleanArgumentType name="Enable" zeroStringValue="OFF" oneStringValue="ON"><IntegerDataEncoding sizeInBits="1"/></BooleanArgumentType>
      <EnumeratedArgumentType name="TargetMode">
        <IntegerDataEncoding sizeInBits="8"/>
        <EnumerationList>
          <Enumeration value="0" label="SAFE"/>
          <Enumeration value="2" label="SUN_POINT"/>
          <Enumeration value="3" label="IMAGING"/>
        </EnumerationList>
      </EnumeratedArgumentType>
      <FloatArgumentType name="Setpoint" initialValue="10">
        <UnitSet><Unit>degC</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="15">
          <DefaultCalibrator>
            <!-- From degrees to the raw value, which is the way that Yamcs applies it to an argument. -->
            <PolynomialCalibrator><Term coefficient="440" exponent="0"/><Term coefficient="8" exponent="1"/></PolynomialCalibrator>
          </DefaultCalibrator>
        </IntegerDataEncoding>
        <ValidRangeSet><ValidRange minInclusive="0" maxInclusive="30"/></ValidRangeSet>
      </FloatArgumentType>
      <IntegerArgumentType name="Exposure" signed="false">
        <UnitSet><Unit>ms</Unit></UnitSet>
        <IntegerDataEncoding sizeInBits="16"/>
      </IntegerArgumentType>
      <ArrayArgumentType name="Exposures" arrayTypeRef="Exposure">
        <DimensionList>
          <Dimension>
            <StartingIndex><FixedValue>0</FixedValue></StartingIndex>
            <EndingIndex><DynamicValue><ArgumentInstanceRef argumentRef="FRAMES"/><LinearAdjustment slope="1" intercept="-1"/></DynamicValue></EndingIndex>
          </Dimension>
        </DimensionList>
      </ArrayArgumentType>
    </ArgumentTypeSet>
    <MetaCommandSet>
      <MetaCommand name="Telecommand" abstract="true">
        <ArgumentList><Argument name="OPCODE" argumentTypeRef="Byte"/></ArgumentList>
        <CommandContainer name="TelecommandPacket">
          <EntryList>
            <FixedValueEntry name="VERSION" binaryValue="00" sizeInBits="3"/>
            <FixedValueEntry name="IS_COMMAND" binaryValue="01" sizeInBits="1"/>
            <FixedValueEntry name="HAS_SECONDARY_HEADER" binaryValue="01" sizeInBits="1"/>
            <FixedValueEntry name="APID" binaryValue="0010" sizeInBits="11"/>
            <FixedValueEntry name="SEQUENCE_FLAGS" binaryValue="03" sizeInBits="2"/>
            <!-- Yamcs's postprocessor fills in these two. -->
            <FixedValueEntry name="SEQUENCE_COUNT" binaryValue="0000" sizeInBits="14"/>
            <FixedValueEntry name="PACKET_LENGTH" binaryValue="0000" sizeInBits="16"/>
            <ArgumentRefEntry argumentRef="OPCODE"/>
          </EntryList>
        </CommandContainer>
        <VerifierSet>
          <AcceptedVerifier>
            <ParameterValueChange><ParameterRef parameterRef="COMMANDS_ACCEPTED"/><Change value="1"/></ParameterValueChange>
            <CheckWindow timeToStopChecking="PT15S"/>
          </AcceptedVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="SetMode">
        <BaseMetaCommand metaCommandRef="Telecommand">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="OPCODE" argumentValue="1"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <ArgumentList><Argument name="TARGET" argumentTypeRef="TargetMode"/></ArgumentList>
        <CommandContainer name="SetModePacket">
          <EntryList><ArgumentRefEntry argumentRef="TARGET"/></EntryList>
          <BaseContainer containerRef="TelecommandPacket"/>
        </CommandContainer>
        <TransmissionConstraintList>
          <TransmissionConstraint timeOut="PT30S">
            <Comparison parameterRef="BUS_VOLTAGE" comparisonOperator="&gt;=" value="7"/>
          </TransmissionConstraint>
        </TransmissionConstraintList>
        <DefaultSignificance consequenceLevel="vital" reasonForWarning="The panels may turn from the Sun."/>
        <Interlock verificationToWaitFor="complete"/>
        <VerifierSet>
          <CompleteVerifier>
            <BooleanExpression>
              <Condition>
                <ParameterInstanceRef parameterRef="MODE"/>
                <ComparisonOperator>==</ComparisonOperator>
                <ArgumentInstanceRef argumentRef="TARGET"/>
              </Condition>
            </BooleanExpression>
            <CheckWindow timeToStopChecking="PT2M"/>
          </CompleteVerifier>
        </VerifierSet>
      </MetaCommand>
      <MetaCommand name="SetHeater" shortDescription="Switches the battery heater's thermostat.">
        <BaseMetaCommand metaCommandRef="Telecommand">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="OPCODE" argumentValue="2"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <ArgumentList>
          <Argument name="ENABLE" argumentTypeRef="Enable"/>
          <Argument name="SETPOINT" argumentTypeRef="Setpoint"/>
        </ArgumentList>
        <CommandContainer name="SetHeaterPacket">
          <EntryList><ArgumentRefEntry argumentRef="ENABLE"/><ArgumentRefEntry argumentRef="SETPOINT"/></EntryList>
          <BaseContainer containerRef="TelecommandPacket"/>
        </CommandContainer>
      </MetaCommand>
      <MetaCommand name="TakeImages" shortDescription="Takes one frame for each exposure.">
        <BaseMetaCommand metaCommandRef="Telecommand">
          <ArgumentAssignmentList><ArgumentAssignment argumentName="OPCODE" argumentValue="3"/></ArgumentAssignmentList>
        </BaseMetaCommand>
        <ArgumentList>
          <Argument name="FRAMES" argumentTypeRef="Byte"/>
          <Argument name="EXPOSURES" argumentTypeRef="Exposures"/>
        </ArgumentList>
        <CommandContainer name="TakeImagesPacket">
          <EntryList><ArgumentRefEntry argumentRef="FRAMES"/><ArgumentRefEntry argumentRef="EXPOSURES"/></EntryList>
          <BaseContainer containerRef="TelecommandPacket"/>
        </CommandContainer>
      </MetaCommand>
    </MetaCommandSet>
  </CommandMetaData>
</SpaceSystem>
