{ Each object is used after its routine returns, or may be. }
unit Example;

interface

uses
  SysUtils, Classes, Forms, Vendor;

implementation

type
  TWorker = class(TThread)
    procedure Execute; override;
  end;

  TListener = class
    procedure Changed(Sender: TObject);
  end;

procedure TWorker.Execute;
begin
  FreeOnTerminate := True;
end;

procedure TListener.Changed(Sender: TObject);
begin
  WriteLn(ClassName);
end;

procedure Thread;
var
  Worker: TWorker;
begin
  Worker := TWorker.Create(True);
  Worker.Start;
end;

procedure ModelessForm;
var
  Form: TForm;
begin
  Form := TForm.Create(nil);
  Form.Show;
end;

procedure MethodPointer(Lines: TStringList);
var
  Listener: TListener;
begin
  Listener := TListener.Create;
  Lines.OnChange := Listener.Changed;
end;

function ReferenceIntoIt(const Path: string): Pointer;
var
  Stream: TMemoryStream;
begin
  Stream := TMemoryStream.Create;
  Stream.LoadFromFile(Path);
  Result := Stream.Memory;
end;

function Captured: TFunc<Integer>;
var
  Lines: TStringList;
begin
  Lines := TStringList.Create;
  Result :=
    function: Integer
    begin
      Result := Lines.Count;
    end;
end;

procedure OutParameter(out Lines: TStringList);
begin
  Lines := TStringList.Create;
end;

procedure HiddenInAnInteger(Component: TComponent);
var
  Lines: TStringList;
begin
  Lines := TStringList.Create;
  Component.Tag := NativeInt(Lines);
end;

procedure CalleeOutOfReach;
var
  Lines: TStringList;
begin
  Lines := TStringList.Create;
  SendToVendor(Lines);
end;

end.
