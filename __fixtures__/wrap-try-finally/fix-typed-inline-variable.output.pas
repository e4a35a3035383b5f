{ An inline variable with a generic type. }
unit Example;

interface

uses
  System.SysUtils, System.Generics.Collections;

implementation

procedure InlineVariableWithinTheSpan(const Path: string);
begin
  var Counts: TDictionary<string, Integer> := TDictionary<string, Integer>.Create;
  try
    var Key := ExtractFileName(Path);
    Counts.Add(Key, 1);
  finally
    Counts.Free;
  end;
end;

end.
